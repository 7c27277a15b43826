package org.roleseal.ejb.database;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Problem;
import org.roleseal.persistence.store.StoreUnreachableException;

/** Tells what a database or the store says of itself, or of a request, from a fault of our own. */
public final class Outages {
  private static final Logger LOG = Logger.getLogger(Outages.class.getName());

  /**
   * SQL states: no connection; a server that is stopping, out of room, failing at its disk or only
   * a standby; a statement that it cancelled; a lock that was not had; an H2 that has closed after
   * a failed write.
   */
  private static final Pattern PASSING =
      Pattern.compile("08...|57P0.|53...|58030|25006|57014|55P03|40...|HYT00|90098|90121");

  /** SQL states: a text that is too long or has a NUL, a time that is out of range. */
  private static final Pattern UNFIT = Pattern.compile("22001|22021|22008");

  /** Java has no type for it, only the system's words. */
  private static final Pattern FULL =
      Pattern.compile("No space left on device|(?i)quota exceeded|not enough space");

  private static final int DEEPEST_CAUSE = 16;

  private Outages() {}

  /**
   * Returns the outage that this failure shows, if any. Its causes are searched only for a full
   * disk.
   */
  public static Optional<Problem> of(Throwable failure) {
    Optional<Throwable> full = fullDiskBehind(failure);
    if (full.isPresent()) {
      return passing("The server's disk is full", full.get());
    }
    return switch (failure) {
      case StoreUnreachableException _ -> passing("The store cannot be reached", failure);

      // The pool's own failure, by name, as a container need not show its class.
      case Exception e when e.getClass().getName().startsWith("jakarta.resource.") ->
          passing("The database cannot be reached", failure);
      case SQLException e when PASSING.matcher("" + e.getSQLState()).matches() ->
          passing("The database is busy or cannot be reached", failure);
      case SQLException e when UNFIT.matcher("" + e.getSQLState()).matches() ->
          Optional.of(
              Fault.INVALID.problem(
                  "The request has a NUL character, too long a text or too distant a time:"
                      + " change it."));
      default -> Optional.empty();
    };
  }

  /** The failure, and then its causes inwards. */
  public static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST_CAUSE);
  }

  private static Optional<Throwable> fullDiskBehind(Throwable failure) {
    return causes(failure)
        .filter(
            cause -> cause instanceof IOException && FULL.matcher("" + cause.getMessage()).find())
        .findFirst();
  }

  private static Optional<Problem> passing(String cause, Throwable failure) {
    // A failed batch quotes its rows.
    Object detail = failure instanceof SQLException e ? e.getSQLState() : failure.getMessage();
    LOG.warning(() -> cause + ": " + detail);
    return Optional.of(
        Fault.UNREACHABLE.problem(cause + ": try again soon, or tell its operator."));
  }
}
