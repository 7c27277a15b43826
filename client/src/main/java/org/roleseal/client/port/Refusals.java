package org.roleseal.client.port;

import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Problem;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;

/** Turns a server's refusal into the exception that callers are promised. */
public final class Refusals {
  private Refusals() {}

  public static RolesealException of(Problem problem) {
    String detail = Names.printable(problem.detail());
    return switch (Fault.of(problem).orElse(Fault.INTERNAL)) {
      case INVALID, TOO_LARGE -> new RolesealException.Invalid(detail);
      case NOT_SIGNED_IN, NOT_ALLOWED -> new RolesealException.NotAllowed(detail);
      case NOT_FOUND -> new RolesealException.NotFound(detail);
      case CONFLICT -> new RolesealException.Conflict(detail);
      case DAMAGED -> new RolesealException.Damaged(detail);
      case TOO_MANY, UNREACHABLE -> new RolesealException.Unreachable(detail);
      case INTERNAL -> new RolesealException.Unexpected(detail);
    };
  }
}
