package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Problem;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.naming.Names;

/** Turns the failures of other layers into those that callers are promised. */
final class Failures {
  private Failures() {}

  static <T> T typed(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (InvalidInputException e) {
      throw caused(new RolesealException.Invalid(message(e)), e);
    } catch (DamagedException e) {
      throw caused(new RolesealException.Damaged(message(e)), e);
    } catch (AgeException e) {
      throw caused(
          e.kind() == AgeException.Kind.NO_MATCH
              ? new RolesealException.NotAllowed(message(e))
              : new RolesealException.Damaged(message(e)),
          e);
    }
  }

  static RolesealException of(Problem problem) {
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

  /** The stored payload lacks bytes that the file's size calls for. */
  static RolesealException cutShort() {
    return new RolesealException.Damaged(
        "The stored file is cut short or damaged: tell an administrator.");
  }

  /** Whether work was cut off from outside, and so may well go on later. */
  static boolean isCut(Exception failure) {
    return failure instanceof RolesealException.Unreachable
        || Thread.currentThread().isInterrupted();
  }

  static RolesealException caused(RolesealException failure, Throwable cause) {
    failure.initCause(cause);
    return failure;
  }

  /** Closes a stream that was to be handed on, if the step that takes it over fails. */
  static <T> T closingOnFailure(InputStream stream, Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      try {
        stream.close();
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  private static String message(Exception failure) {
    return String.valueOf(failure.getMessage());
  }
}
