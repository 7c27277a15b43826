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
      String file =
          one.file() == null
              ? "-"
              : "%s, version %s, of %s"
                  .formatted(Names.quote(one.file()), one.version(), one.owner());
      rows.add(List.of(one.state(), one.piece(), one.object(), file, one.detail()));
    }
    if (!rows.isEmpty()) {
      rows.addFirst(List.of("STATE", "PIECE", "OBJECT", "FILE", "DETAIL"));
    }
    report.details(findings, rows);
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
