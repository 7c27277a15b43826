package org.roleseal.client;

import java.io.IOException;

/**
 * Why Roleseal could not do something, in a sentence for a person. Any other {@link IOException}
 * comes from the caller's own streams or from the profile's folder.
 */
public abstract sealed class RolesealException extends IOException {
  private RolesealException(String message) {
    super(message);
  }

  /** What was asked for cannot be: an unknown role, a cycle, a bad name. */
  public static final class Invalid extends RolesealException {
    public Invalid(String message) {
      super(message);
    }
  }

  /** Someone else changed the same thing in the meantime. */
  public static final class Conflict extends RolesealException {
    public Conflict(String message) {
      super(message);
    }
  }

  /** The caller is not signed in or not entitled, or access to the file has ended. */
  public static final class NotAllowed extends RolesealException {
    public NotAllowed(String message) {
      super(message);
    }
  }

  /** There is no such thing, or none that the caller may see. */
  public static final class NotFound extends RolesealException {
    public NotFound(String message) {
      super(message);
    }
  }

  /** A file, or something that a server sent, is damaged or forged. */
  public static final class Damaged extends RolesealException {
    public Damaged(String message) {
      super(message);
    }
  }

  /** A server cannot be reached, or the connection broke. A change may have been made even so. */
  public static final class Unreachable extends RolesealException {
    private final boolean isTransient;

    public Unreachable(String message) {
      this(message, false);
    }

    public Unreachable(String message, boolean isTransient) {
      super(message);
      this.isTransient = isTransient;
    }

    /** Whether trying again in a moment is worth the wait. */
    public boolean isTransient() {
      return isTransient;
    }
  }

  /** A server failed, or gave an answer that this program does not understand. */
  public static final class Unexpected extends RolesealException {
    public Unexpected(String message) {
      super(message);
    }
  }
}
