package org.roleseal.cli.invocation;

/** The exit codes, which scripts rely on. */
public enum Exit {
  DONE(0),
  UNEXPECTED(1),
  USAGE(2),
  NOT_ALLOWED(3),
  NOT_FOUND(4),
  DAMAGED(5),
  UNREACHABLE(6);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
