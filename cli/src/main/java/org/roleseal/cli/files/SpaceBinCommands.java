package org.roleseal.cli.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Bin;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;

/** What {@code bin list} and {@code bin empty} do for a name in a space. */
record SpaceBinCommands(Invocation invocation, Roleseal client) {
  /** One flat object, with the fields of an own file in the bin. */
  record Row(
      @JsonUnwrapped FileInfo file,
      boolean folder,
      String removedBy,
      Instant removed,
      Instant keptUntil) {
    static Row of(BinnedFile binned) {
      FileInfo file = binned.file();
      return new Row(
          file,
          file.version() == 0,
          requireNonNull(file.space()).writer(),
          binned.removed(),
          binned.keptUntil());
    }
  }

  void list(String name) throws IOException {
    ZoneId zone = client.account().zone();
    invocation
        .report()
        .listing(
            client.bin().list(name).stream().map(Row::of).toList(),
            List.of(
                new Report.Column<>("NAME", row -> row.file().name() + (row.folder() ? "/" : "")),
                new Report.Column<>("REMOVED BY", Row::removedBy),
                new Report.Column<>("REMOVED", row -> When.show(row.removed(), zone)),
                new Report.Column<>("KEPT UNTIL", row -> When.show(row.keptUntil(), zone)),
                new Report.Column<>("ID", row -> row.file().id())));
  }

  void empty(String name) throws IOException {
    Bin bin = client.bin();
    boolean whole = name.matches("(//[^/]+)?/[^/]+/*");
    List<BinnedFile> chosen = whole ? bin.list(name) : List.of(bin.find(name));
    String what =
        whole
            ? "%d %s in the bin of %s"
                .formatted(
                    chosen.size(), chosen.size() == 1 ? "entry" : "entries", Names.quote(name))
            : Names.quote(chosen.getFirst().file().name());
    if (!chosen.isEmpty()) {
      invocation.confirm("Delete " + what + " for good? This cannot be undone.");
    }
    // A folder takes with it what was removed from it before, so that goes first.
    for (BinnedFile one :
        chosen.stream()
            .sorted(Comparator.comparing(each -> -each.file().name().length()))
            .toList()) {
      bin.purge(one);
    }
    invocation.report().outcome(Map.of("purged", chosen.size()), "Deleted " + what + " for good.");
  }
}
