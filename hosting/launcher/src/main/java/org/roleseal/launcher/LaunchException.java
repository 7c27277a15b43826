package org.roleseal.launcher;

/** A server did not start or stop, or a sign-in failed. The message is a sentence for a person. */
public final class LaunchException extends RuntimeException {
  LaunchException(String message) {
    super(message);
  }

  LaunchException(String message, Throwable cause) {
    super(message, cause);
  }
}
