package org.roleseal.ejb.operations;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.logging.Filter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Fault;
import org.roleseal.ejb.Refusal;

/**
 * Keeps names out of the failures that are logged. A database's error quotes the row, a refusal
 * quotes the request, and every exception that wraps one repeats its message. Such a failure is
 * logged with its classes, stack traces and SQL state alone.
 *
 * @param earlier the filter that the handler had before
 */
record LogRedaction(@Nullable Filter earlier) implements Filter {
  /**
   * SQL states that quote no row: of a connection, a login, a missing database, a wrong statement
   * or right, and a server that is short of something, stopping or failing.
   */
  private static final Pattern WITHOUT_ROWS = Pattern.compile("(08|28|3D|42|53|57|58)...");

  @Override
  public boolean isLoggable(LogRecord record) {
    Throwable failure = record.getThrown();
    if (failure == null && isHibernatesError(record)) {
      return false;
    }
    if (failure != null && quotesNames(failure, identitySet())) {
      record.setThrown(redacted(failure, identitySet()));
    }
    return earlier == null || earlier.isLoggable(record);
  }

  /** Hibernate logs a database's message as plain text, and then throws the failure as well. */
  private static boolean isHibernatesError(LogRecord record) {
    return String.valueOf(record.getLoggerName()).startsWith("org.hibernate.")
        && record.getLevel().intValue() >= Level.SEVERE.intValue();
  }

  private static boolean quotesNames(Throwable failure, Set<Throwable> seen) {
    boolean itself =
        switch (failure) {
          case SQLException e -> e.getSQLState() != null && !isWithoutRows(e);
          case Refusal refusal -> refusal.fault() != Fault.UNREACHABLE;
          default -> false;
        };
    Stream<Throwable> inner =
        Stream.concat(Stream.ofNullable(failure.getCause()), Stream.of(failure.getSuppressed()));
    return itself || (seen.add(failure) && inner.anyMatch(one -> quotesNames(one, seen)));
  }

  private static boolean isWithoutRows(SQLException failure) {
    return WITHOUT_ROWS.matcher(failure.getSQLState()).matches();
  }

  private static Throwable redacted(Throwable failure, Set<Throwable> seen) {
    Throwable copy = new Redacted(describe(failure));
    copy.setStackTrace(failure.getStackTrace());
    if (seen.add(failure)) {
      Throwable cause = failure.getCause();
      if (cause != null) {
        copy.initCause(redacted(cause, seen));
      }
      for (Throwable suppressed : failure.getSuppressed()) {
        copy.addSuppressed(redacted(suppressed, seen));
      }
    }
    return copy;
  }

  private static String describe(Throwable failure) {
    return failure.getClass().getName()
        + switch (failure) {
          case SQLException e -> ": SQL state " + e.getSQLState() + ", code " + e.getErrorCode();
          case Refusal refusal -> ": " + refusal.fault();
          // The system's own words say what is wrong with a disk or a socket.
          case IOException e when e.getCause() == null -> ": " + e.getMessage();
          default -> "";
        };
  }

  private static Set<Throwable> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  /** Stands for one failure in a stack trace. */
  private static final class Redacted extends Exception {
    Redacted(String description) {
      super(description);
    }
  }
}
