package org.roleseal.client.io;

import java.io.IOException;
import java.io.InputStream;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.naming.Names;

/** Turns the failures of other layers into those that callers are promised. */
public final class Failures {
  private Failures() {}

  public static <T> T typed(Step<T> step) throws IOException {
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

  public static RolesealException unreadableAnswer() {
    return new RolesealException.Unexpected(
        "The server sent an answer that this program cannot read: tell its administrator.");
  }

  /** The stored payload lacks bytes that the file's size calls for. */
  public static RolesealException cutShort() {
    return new RolesealException.Damaged(
        "The stored file is cut short or damaged: tell an administrator.");
  }

  /**
   * Whether a lost connection or an interrupt ended the work, so that a later run may resume it.
   */
  public static boolean isCutOff(Exception failure) {
    return failure instanceof RolesealException.Unreachable
        || Thread.currentThread().isInterrupted();
  }

  /** Whether a server is away or failing, which says nothing of the caller's rights. */
  public static boolean isOutage(Exception failure) {
    return failure instanceof RolesealException.Unreachable
        || failure instanceof RolesealException.Unexpected;
  }

  /** The same failure, in which a file goes by another name, such as its id. */
  public static RolesealException withName(RolesealException failure, String name, String other) {
    return reworded(failure, message(failure).replace(Names.quote(name), Names.quote(other)));
  }

  public static RolesealException caused(RolesealException failure, Throwable cause) {
    failure.initCause(cause);
    return failure;
  }

  /** A failure of the same kind, in other words. */
  public static RolesealException reworded(RolesealException failure, String sentence) {
    return caused(
        switch (failure) {
          case RolesealException.Invalid _ -> new RolesealException.Invalid(sentence);
          case RolesealException.Conflict _ -> new RolesealException.Conflict(sentence);
          case RolesealException.NotAllowed _ -> new RolesealException.NotAllowed(sentence);
          case RolesealException.NotFound _ -> new RolesealException.NotFound(sentence);
          case RolesealException.Damaged _ -> new RolesealException.Damaged(sentence);
          case RolesealException.Unreachable _ -> new RolesealException.Unreachable(sentence);
          case RolesealException.Unexpected _ -> new RolesealException.Unexpected(sentence);
        },
        failure);
  }

  /** Closes a stream that was to be handed on, if the step that takes it over fails. */
  public static <T> T closingOnFailure(InputStream stream, Step<T> step) throws IOException {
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
