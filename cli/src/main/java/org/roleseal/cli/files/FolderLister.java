package org.roleseal.cli.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Rows;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Entries;
import org.roleseal.client.EntryInfo;
import org.roleseal.client.FolderListing;
import org.roleseal.client.ListingGaps;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;

/** Prints what {@code ls} finds for a name that begins with a slash. */
record FolderLister(Roleseal client, Report report) {
  /**
   * @param search if present, all below the name is searched for it
   */
  void print(String name, boolean recursive, @Nullable String search) throws IOException {
    Entries entries = client.entries();
    ListingGaps gaps;
    if (recursive || search != null) {
      Rows<EntryInfo> rows = report.rows(columns());
      gaps =
          search == null ? entries.walk(name, rows::add) : entries.search(name, search, rows::add);
      rows.finish();
    } else {
      FolderListing listing = entries.list(name);
      boolean spaces = listing.entries().stream().allMatch(entry -> entry.changed() == null);
      Rows<EntryInfo> rows = report.rows(spaces ? columns().subList(0, 1) : columns());
      for (EntryInfo entry : listing.entries()) {
        rows.add(entry);
      }
      rows.finish();
      gaps = listing.gaps();
    }
    tell(gaps);
  }

  private void tell(ListingGaps gaps) {
    for (String partner : gaps.unreachable()) {
      report.say(
          "The partner "
              + Names.quote(partner)
              + " is unreachable, so its spaces are missing here.");
    }
    gaps.setAside().forEach(one -> report.say(one.reason()));
    int count = gaps.setAside().size();
    if (count > 0) {
      throw new Stop(
          Exit.DAMAGED,
          "The listing lacks "
              + (count == 1 ? "the entry" : "the " + count + " entries")
              + " set aside above.");
    }
  }

  private List<Report.Column<EntryInfo>> columns() {
    ZoneId zone = client.account().zone();
    return List.of(
        new Report.Column<>("NAME", entry -> entry.name() + (entry.folder() ? "/" : "")),
        new Report.Column<>("SIZE", entry -> entry.folder() ? "-" : Long.toString(entry.size())),
        new Report.Column<>("VERSION", FolderLister::version),
        new Report.Column<>("MODIFIED", entry -> time(entry.modified(), zone)),
        new Report.Column<>("CHANGED BY", entry -> requireNonNullElse(entry.changedBy(), "-")),
        new Report.Column<>("CHANGED", entry -> time(entry.changed(), zone)));
  }

  private static String version(EntryInfo entry) {
    return entry.folder()
        ? "-"
        : entry.version()
            + (entry.executable() ? " (executable)" : "")
            + (entry.recalled() ? " (recalled)" : "");
  }

  private static String time(@Nullable Instant time, ZoneId zone) {
    return time == null ? "-" : When.show(time, zone);
  }
}
