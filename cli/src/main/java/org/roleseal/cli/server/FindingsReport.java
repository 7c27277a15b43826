package org.roleseal.cli.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.naming.Names;
import org.roleseal.launcher.maintenance.Findings;

/** Tells what a pass over a server's data found. */
record FindingsReport(Report report, Findings findings) {
  void list() throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (Findings.Finding one : findings.findings()) {
      rows.add(List.of(one.state(), one.piece(), one.object(), fileOf(one), one.detail()));
    }
    if (!rows.isEmpty()) {
      rows.addFirst(List.of("STATE", "PIECE", "OBJECT", "FILE", "DETAIL"));
    }
    report.details(findings, rows);
  }

  private static String fileOf(Findings.Finding one) {
    return one.file() == null
        ? "-"
        : Names.quote(one.file())
            + (one.version() == null ? "" : ", version " + one.version())
            + (one.owner() == null ? "" : ", of " + one.owner());
  }

  String extent() {
    return "%d stored version%s of %d bytes"
        .formatted(findings.versions(), findings.versions() == 1 ? "" : "s", findings.bytes());
  }

  /**
   * Ends with the first sentence if nothing is damaged, and otherwise fails with the second, whose
   * {@code %d} is the count.
   */
  void conclude(String sound, String damaged) {
    if (findings.damage() > 0) {
      throw new Stop(Exit.DAMAGED, damaged.replace("%d", Long.toString(findings.damage())));
    }
    report.say(sound);
  }
}
