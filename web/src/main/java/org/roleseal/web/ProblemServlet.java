package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.Problem;

/** The error page: answers for what the container refuses before JAX-RS sees it. */
@WebServlet("/problem")
public class ProblemServlet extends HttpServlet {
  @Inject private RefusedTokens refused;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
            ? code
            : HttpServletResponse.SC_NOT_FOUND;
    String authorization = request.getHeader(HttpHeaders.AUTHORIZATION);
    if (status == HttpServletResponse.SC_UNAUTHORIZED && authorization != null) {
      refused.diagnose(authorization);
    }
    Problem problem = Problems.ofStatus(status);
    response.setStatus(problem.status());
    response.setContentType(Problem.MEDIA_TYPE);
    Problems.challenge(problem)
        .ifPresent(value -> response.setHeader(HttpHeaders.WWW_AUTHENTICATE, value));
    response.getOutputStream().write(Json.write(problem));
  }
}
