package org.roleseal.client.audit;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.client.RolesealException;
import org.roleseal.client.audit.ArchiveFile.Part;
import org.roleseal.client.port.Cursor;

/** What some archives hold of one side's chain, as far back as they join on to its live records. */
final class Archives {
  /** Begins the position after an archived part, which no server's position does. */
  private static final String ARCHIVED = "archived ";

  private final Deque<Part> joined = new ArrayDeque<>();
  private final Map<ChainTip, Part> unmet = new HashMap<>();
  private ChainTip first;

  /** The archives may come in any order, overlap, and hold records that are not pruned yet. */
  Archives(List<ArchiveFile> files, ChainTip liveStart) {
    Side side = liveStart.side();
    files.forEach(file -> file.parts(side).forEach(part -> unmet.put(part.through(), part)));
    first = liveStart;
    for (Part part; (part = unmet.remove(first)) != null; first = part.from()) {
      joined.addFirst(part);
    }
  }

  /** What the first of the {@link #records} follows. */
  ChainTip first() {
    return first;
  }

  /** The records that lead to the live ones, and then those. */
  Cursor<AuditRecord> records(Cursor.Pages<AuditRecord> live) {
    return new Cursor<>(
        after -> {
          Page<AuditRecord> page =
              joined.isEmpty()
                  ? live.fetch(after == null || after.startsWith(ARCHIVED) ? null : after)
                  : new Page<>(joined.remove().records(), ARCHIVED + joined.size());
          page.items().forEach(record -> unmet.remove(ChainTip.of(record)));
          return page;
        });
  }

  /** Once the records are read, fails for a part that they did not lead through. */
  void checkAllMet() throws IOException {
    Part part = unmet.values().stream().findAny().orElse(null);
    String side = first.side().word();
    if (part != null && part.through().number() < first.number()) {
      throw new RolesealException.Invalid(
          ("The archive %s does not reach the %s's live trail: give the archive that has its"
                  + " record %d too, or verify it offline.")
              .formatted(part.file().name(), side, first.number()));
    } else if (part != null) {
      throw new RolesealException.Damaged(
          ("The %s's audit trail does not verify: its record %d is not the one in the archive %s."
                  + " Keep that archive, and ask the operator whether a restore has lost it.")
              .formatted(side, part.through().number(), part.file().name()));
    }
  }
}
