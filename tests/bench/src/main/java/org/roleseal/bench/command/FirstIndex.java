package org.roleseal.bench.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.bench.measure.Report;
import org.roleseal.bench.measure.Table;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;

/** The command's search of a whole space, on a device that has never seen it and once more. */
public final class FirstIndex {
  private final Site site;
  private final Desk desk;

  public FirstIndex(Site site, Path folder) throws IOException {
    this.site = site;
    desk = Desk.withoutCache(site, folder);
  }

  /** The space must have at least this many entries, of which none is in the bin. */
  public void measure(Report report, String space, int entries) throws IOException {
    site.as(User.ADMIN).spaces().allow(space, Grantee.role(Desk.ROLE), SpaceRight.READ);
    Table table = new Table(List.of("A search of the space", "Seconds", "Resident at most, MiB"));
    for (String title : List.of("that makes the index", "that has the index")) {
      long start = System.nanoTime();
      long peak = desk.programs().peakOf(desk.command("ls", "/" + space, "--search", "nowhere"));
      table.row(title, List.of((System.nanoTime() - start) / 1e9, peak));
    }
    long listed = desk.programs().ask(desk.command("ls", "-r", "/" + space)).lines().count();
    if (listed < entries) {
      throw new IOException("The index has " + listed + " entries, not " + entries + ".");
    }
    report.table("A device's first index of " + entries + " entries", table);
  }
}
