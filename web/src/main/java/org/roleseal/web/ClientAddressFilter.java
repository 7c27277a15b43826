package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collections;
import org.roleseal.ejb.access.ClientAddress;
import org.roleseal.settings.Settings;

/** Tells the audit trail where a request has come from. */
@WebFilter("/api/*")
public class ClientAddressFilter extends HttpFilter {
  @Inject private Settings settings;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String forwarded = String.join(",", Collections.list(request.getHeaders("X-Forwarded-For")));
    InetAddress client =
        settings.trustedProxies().client(request.getRemoteAddr(), forwarded).orElse(null);
    try {
      ClientAddress.during(
          client,
          () -> {
            chain.doFilter(request, response);
            return request;
          });
    } catch (IOException | ServletException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new ServletException(e);
    }
  }
}
