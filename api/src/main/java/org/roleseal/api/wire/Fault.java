package org.roleseal.api.wire;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of failure that a server reports. Each is one type of {@link Problem}. */
public enum Fault {
  INVALID(400, "The request is not valid"),
  NOT_SIGNED_IN(401, "Not signed in"),
  NOT_ALLOWED(403, "Not allowed"),
  NOT_FOUND(404, "Not found"),
  CONFLICT(409, "Changed in the meantime"),
  TOO_LARGE(413, "Too large"),
  DAMAGED(422, "Damaged or forged"),
  TOO_MANY(429, "Too many requests"),
  INTERNAL(500, "Internal error"),
  UNREACHABLE(503, "A server cannot be reached");

  private final int status;
  private final String title;

  Fault(int status, String title) {
    this.status = status;
    this.title = title;
  }

  public Problem problem(String detail) {
    return new Problem(type(), title, status, detail);
  }

  /** The kind of a problem, unless its type is newer than this program. */
  public static Optional<Fault> of(Problem problem) {
    return Arrays.stream(values()).filter(fault -> fault.type().equals(problem.type())).findAny();
  }

  private String type() {
    return "urn:roleseal:problem:" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
