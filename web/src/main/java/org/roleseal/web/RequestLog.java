package org.roleseal.web;

import jakarta.inject.Inject;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.roleseal.ejb.operations.Metrics;
import org.roleseal.ejb.operations.RequestId;
import org.roleseal.web.traffic.Traffic;
import org.roleseal.web.traffic.Turn;

/**
 * Gives each request an id, and logs and times it under its route's template. The path and the
 * query stay out of both, since they hold names.
 */
@WebFilter(
    urlPatterns = {"/api/*", "/problem"},
    dispatcherTypes = {DispatcherType.REQUEST, DispatcherType.ERROR})
public class RequestLog extends HttpFilter {
  static final String ROUTE = RequestLog.class.getName();

  private static final Logger LOG = Logger.getLogger(RequestLog.class.getName());
  private static final String UNMATCHED = "none";

  /** These come every few seconds, and are logged only if they fail. */
  private static final Pattern ROUTINE =
      Pattern.compile("\\w+ /(health|metrics|seam|sign-in/sessions).*");

  /** For the log alone, as in nginx's: the caller went away before the answer had ended. */
  private static final int CALLER_LEFT = 499;

  @Inject private Metrics metrics;

  @Override
  public void init() {
    Traffic traffic = Traffic.of(getServletContext());
    traffic.onRefusal((taken, status) -> note(UNMATCHED, status, taken));
    metrics.watchTraffic(traffic::census, traffic.transferSlots());
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request.getAttribute(ROUTE) != null) {
      // The error page of a request that has been here already.
      chain.doFilter(request, response);
      return;
    }
    long start = System.nanoTime();
    request.setAttribute(ROUTE, UNMATCHED);
    response.setHeader(RequestId.HEADER, RequestId.begin(request.getHeader(RequestId.HEADER)));
    try {
      chain.doFilter(request, response);
    } catch (IOException | ServletException | RuntimeException e) {
      // A caller who stalls or leaves in mid-answer is no fault of the server's.
      if (!response.isCommitted() || status(response) == response.getStatus()) {
        throw e;
      }
    } finally {
      note(
          (String) request.getAttribute(ROUTE),
          status(response),
          Duration.ofNanos(System.nanoTime() - start));
      RequestId.end();
    }
  }

  /** What became of the request, which an answer that has begun can no longer say. */
  private static int status(HttpServletResponse response) {
    Turn turn = Turn.current();
    if (turn.timedOut()) {
      return Traffic.TIMED_OUT.status();
    }
    return turn.connectionBroke() ? CALLER_LEFT : response.getStatus();
  }

  private void note(String route, int status, Duration taken) {
    metrics.time(route, status, taken);
    if (status >= 400 || !ROUTINE.matcher(route).matches()) {
      LOG.info(() -> "route=\"" + route + "\" status=" + status + " ms=" + taken.toMillis());
    }
  }
}
