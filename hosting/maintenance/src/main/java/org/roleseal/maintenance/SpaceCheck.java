package org.roleseal.maintenance;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.protocol.SealedKey;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.launcher.maintenance.Findings.Finding;
import org.roleseal.persistence.gateway.EntryEntity.State;

/** Holds each space's entries to their signatures, to their folders and to their files. */
final class SpaceCheck {
  private final Sql gateway;
  private final StoredTrees trees;
  private final FindingList findings;

  /** The connection must see one moment, as a running server changes an entry with its file. */
  SpaceCheck(Sql gateway, ServerData server, FindingList findings) {
    this.gateway = gateway;
    this.findings = findings;
    trees = new StoredTrees(gateway, server);
  }

  void run() throws IOException, SQLException {
    for (String id : trees.spaces().ids()) {
      Optional<StoredTree> tree = trees.of(id);
      if (tree.isEmpty()) {
        findings.orphanedSpace(id);
        continue;
      }
      StoredSpaces.KeyFiles keys = trees.spaces().keyFiles(id);
      checkKey(tree.get(), keys.nameKey(), new Place.KeyOf(id, false));
      checkKey(tree.get(), keys.editorKey(), new Place.KeyOf(id, true));
      checkEntries(tree.get(), id);
      checkFilesHaveEntries(tree.get(), id);
    }
  }

  private void checkKey(StoredTree tree, Bytes file, Place.KeyOf place)
      throws IOException, SQLException {
    try {
      SealedKey.parse(file, trees.spaces().board().organisation(), place);
    } catch (AgeException | DamagedException e) {
      String detail =
          "its %s key is not as the authority sealed it"
              .formatted(place.editorKey() ? "editor" : "name");
      findings.damage(
          new Finding("damaged", "key", place.spaceId(), tree.path(), null, null, detail));
    }
  }

  private void checkEntries(StoredTree tree, String spaceId) throws SQLException, IOException {
    try (IdList ids =
        IdList.of(gateway, "select id from space_entry where space_id = ?", spaceId)) {
      for (String id; (id = ids.next()) != null; ) {
        Optional<String> fault = faultOf(tree, EntryRow.where(gateway, "id = ?", id).getFirst());
        if (fault.isPresent()) {
          findings.damage(
              new Finding("damaged", "entry", id, tree.pathOf(id), null, null, fault.get()));
        }
      }
    }
  }

  private Optional<String> faultOf(StoredTree tree, EntryRow row) throws SQLException {
    Entry entry;
    try {
      entry = row.verified(tree.editorKey());
    } catch (DamagedException e) {
      return Optional.of("it is not what an editor signed");
    }
    List<EntryRow> above = tree.above(row).orElse(null);
    if (above == null) {
      return Optional.of("the folders above it do not lead to the top of the space");
    } else if (row.isPurged()) {
      return Optional.of("it is purged, though neither it nor its folder was")
          .filter(_ -> !entry.position().removed() && above.stream().noneMatch(EntryRow::isPurged));
    } else if (!above.isEmpty() && above.getFirst().is(State.PURGED)) {
      return Optional.of("it was left behind in a folder that is purged");
    } else if (!row.folder() && !hasLatestVersion(row)) {
      return Optional.of(
          "its file does not end with version " + row.version() + ", which it signs");
    }
    return Optional.empty();
  }

  private boolean hasLatestVersion(EntryRow row) throws SQLException {
    return gateway.exists(
        "select 1 from stored_file f where f.id = ? and f.space_id = ? and f.version = ? and"
            + " f.version = (select max(v.version) from file_version v where v.file_id = f.id)",
        row.id(),
        row.spaceId(),
        row.version());
  }

  private void checkFilesHaveEntries(StoredTree tree, String spaceId)
      throws SQLException, IOException {
    try (IdList ids =
        IdList.of(
            gateway,
            "select f.id from stored_file f where f.space_id = ? and not exists (select 1 from"
                + " space_entry e where e.id = f.id and e.space_id = f.space_id and e.state in"
                + " ('PRESENT', 'REMOVED'))",
            spaceId)) {
      for (String id; (id = ids.next()) != null; ) {
        findings.damage(
            new Finding(
                "missing",
                "entry",
                id,
                tree.pathOf(id),
                null,
                null,
                "its file is stored, but in no folder"));
      }
    }
  }
}
