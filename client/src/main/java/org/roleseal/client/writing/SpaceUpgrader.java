package org.roleseal.client.writing;

import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.status.DueVersion;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;

/** Upgrades the versions of one space in the order in which the gateway lists them. */
final class SpaceUpgrader {
  private final Session session;
  private final OpenSpace space;
  private final SpaceHeaders headers;
  private final Progress progress;
  private String rekeyedFile = "";

  SpaceUpgrader(Session session, OpenSpace space, Progress progress) throws IOException {
    this.session = session;
    this.space = space;
    this.progress = progress;
    headers = new SpaceHeaders(session, space);
  }

  FileInfo rewrap(DueVersion due) throws IOException {
    try (OldVersion old = headers.placed(new VersionOpener(session).open(unhindered(due)))) {
      headers.rewrap(old);
      progress.moved(old.file().size());
      return old.file();
    }
  }

  /** A file in a space is rekeyed as a whole, when its first version comes. */
  FileInfo rekey(DueVersion due) throws IOException {
    FileInfo version = unhindered(due);
    if (!version.id().equals(rekeyedFile)) {
      space.known().checkWritable();
      SpaceEntry entry =
          space
              .tree()
              .withId(version.id())
              .filter(one -> !one.isBinned())
              .orElseThrow(
                  () ->
                      new RolesealException.NotAllowed(
                          "It is in the bin: restore it first, or purge it."));
      headers.rekey(entry, progress);
      rekeyedFile = version.id();
    }
    return version;
  }

  FileInfo named(FileInfo version) throws IOException {
    return version.named(headers.pathOf(GatewayChecks.FILES.check(version)));
  }

  private static FileInfo unhindered(DueVersion due) throws RolesealException {
    if (due.obstacle() != null) {
      throw new RolesealException.NotAllowed(due.obstacle());
    }
    return GatewayChecks.FILES.check(due.version());
  }
}
