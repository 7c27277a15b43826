package org.roleseal.web;

import jakarta.ejb.EJBAccessException;
import jakarta.transaction.RollbackException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Problem;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Outages;
import org.roleseal.ejb.operations.RequestId;
import org.roleseal.web.traffic.Traffic;
import org.roleseal.web.traffic.Turn;

/** Turns every failure into a problem document. Only our own sentences reach the caller. */
final class Problems {
  static final String NO_SUCH_ROUTE =
      "There is no such route: check the address against /api/v1/openapi.json.";
  private static final Logger LOG = Logger.getLogger(Problems.class.getName());

  private Problems() {}

  /** The container wraps exceptions, so the first one that is understood decides. */
  static Problem of(Throwable failure) {
    if (Turn.current().timedOut()) {
      return Traffic.TIMED_OUT;
    } else if (Turn.current().connectionBroke()) {
      return Fault.INVALID.problem("The request was cut off on its way: send it again.");
    }
    return Outages.causes(failure)
        // A commit that fails keeps the database's own failure as a suppressed one.
        .flatMap(
            cause ->
                cause instanceof RollbackException
                    ? Stream.of(cause.getSuppressed()).flatMap(Outages::causes)
                    : Stream.of(cause))
        .flatMap(cause -> understood(cause).stream())
        .findFirst()
        .orElseGet(() -> unexpected(failure));
  }

  static Problem ofStatus(int status) {
    return switch (status) {
      case 400 -> Fault.INVALID.problem("The request is malformed: check its path and parameters.");
      case 401 ->
          Fault.NOT_SIGNED_IN.problem(
              "The token is missing, has run out or is not this organisation's: sign in again.");
      case 403 -> Fault.NOT_ALLOWED.problem("Your account may not do this: ask an administrator.");
      case 404 -> Fault.NOT_FOUND.problem(NO_SUCH_ROUTE);
      case 405 -> invalid(status, "This route does not take that method: see the Allow header.");
      case 406 ->
          invalid(status, "This route has no answer of that type: change the Accept header.");
      case 413 -> Fault.TOO_LARGE.problem("The request is too large: send less at once.");
      case 415 ->
          invalid(status, "This route takes no body of that type: change the Content-Type header.");
      case 416 -> invalid(status, "The range lies past the end: see the Content-Range header.");
      case 503 -> Fault.UNREACHABLE.problem("The server is starting or stopping: try again soon.");
      default ->
          status < 500
              ? invalid(
                  status, "The request cannot be served: check it against /api/v1/openapi.json.")
              : Fault.INTERNAL.problem("The server failed: ask its operator to look at the log.");
    };
  }

  /** RFC 9110 wants a challenge with every 401. */
  static Optional<String> challenge(Problem problem) {
    return problem.status() == Response.Status.UNAUTHORIZED.getStatusCode()
        ? Optional.of("Bearer")
        : Optional.empty();
  }

  private static Optional<Problem> understood(Throwable failure) {
    String sentence = String.valueOf(failure.getMessage());
    return switch (failure) {
      case Refusal refusal -> Optional.of(refusal.problem());
      case DamagedException _ -> Optional.of(Fault.DAMAGED.problem(sentence));
      case InvalidInputException _ -> Optional.of(Fault.INVALID.problem(sentence));
      case EJBAccessException _ -> Optional.of(ofStatus(403));
      case WebApplicationException web when web.getResponse().getStatus() < 500 ->
          Optional.of(
              web.getCause() == null
                  ? ofStatus(web.getResponse().getStatus())
                  : badParameter(web.getCause()));
      default -> Outages.of(failure);
    };
  }

  // JAX-RS reports a parameter that it cannot convert as "not found", with the reason as the cause.
  private static Problem badParameter(Throwable cause) {
    return understood(cause).orElseGet(() -> ofStatus(400));
  }

  private static Problem invalid(int status, String detail) {
    Problem invalid = Fault.INVALID.problem(detail);
    return new Problem(invalid.type(), invalid.title(), status, detail);
  }

  private static Problem unexpected(Throwable failure) {
    String reference = RequestId.current();
    LOG.log(Level.SEVERE, failure, () -> "Unexpected failure " + reference);
    return Fault.INTERNAL.problem(
        "The server failed: ask its operator to look for " + reference + " in the log.");
  }
}
