package org.roleseal.maintenance;

import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.launcher.maintenance.MaintenanceException;

/** The sentences with which the tools stop. */
final class Failures {
  private Failures() {}

  static MaintenanceException invalid(String sentence) {
    return new MaintenanceException(Fault.INVALID, sentence);
  }

  static MaintenanceException malformed(String cause) {
    return new MaintenanceException(
        Fault.DAMAGED,
        "The backup is damaged (" + cause + "): use another copy, or an earlier backup.");
  }

  /**
   * @param what such as "backup format 2"
   */
  static MaintenanceException newer(String what) {
    return invalid(
        "A newer Roleseal made this data, in " + what + ": use that release, or a later one.");
  }

  static MaintenanceException of(AgeException failure) {
    return failure.kind() == AgeException.Kind.NO_MATCH
        ? new MaintenanceException(
            Fault.NOT_ALLOWED,
            "This backup is not encrypted to that identity: give the one whose public key it was"
                + " made with.")
        : malformed("it is cut short or changed, or is no age file");
  }

  /** Only a message's first line is shown, as the rest may quote a row. */
  static MaintenanceException of(SQLException failure) {
    String cause =
        String.valueOf(failure.getMessage())
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("; SQL statement:$", "");
    boolean away =
        String.valueOf(failure.getSQLState()).matches("(08|28|3D|57P).*")
            || failure instanceof SQLNonTransientConnectionException;
    return new MaintenanceException(
        away ? Fault.UNREACHABLE : Fault.INTERNAL,
        "A database %s (%s): see to that, and run this again."
            .formatted(away ? "cannot be reached" : "failed", cause));
  }
}
