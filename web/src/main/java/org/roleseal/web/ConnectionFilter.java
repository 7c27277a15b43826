package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.roleseal.ejb.limits.ConnectionShares;
import org.roleseal.web.traffic.Turn;

/** Holds each request that is not urgent to the shared part of the databases' connections. */
@WebFilter("/api/*")
public class ConnectionFilter extends HttpFilter {
  @Inject private ConnectionShares connections;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    try {
      connections.<Exception>serve(
          Turn.current()::isUrgent, () -> chain.doFilter(request, response));
    } catch (IOException | ServletException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new ServletException(e);
    }
  }
}
