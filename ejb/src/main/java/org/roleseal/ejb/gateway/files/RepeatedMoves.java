package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.Move;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.gateway.EntryRecords;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileRecords;

/** Knows a move that was made already, so that a device which missed the answer can ask again. */
@ApplicationScoped
public class RepeatedMoves {
  @Inject private FileRecords files;
  @Inject private EntryRecords entries;
  @Inject private SpaceRights rights;

  /** The new file, if this user made that very move and its revision is still the latest. */
  Optional<FileEntity> outcome(String userId, Move move) {
    Bytes revision = move.entry() == null ? move.removal() : move.entry();
    if (revision == null || !isLatestBy(userId, revision)) {
      return Optional.empty();
    }
    Optional<FileEntity> made = files.find(Ids.parse(move.fileId(), "a file"));
    if (move.entry() == null) {
      return made.filter(file -> file.ownerId().equals(userId) && !file.isBinned());
    }
    Position arrival = Entry.parse(revision).position();
    rights.require(userId, arrival.spaceId(), SpaceRight.READ);
    return made.filter(file -> file.id().equals(arrival.id()));
  }

  private boolean isLatestBy(String userId, Bytes revision) {
    Position position = Entry.parse(revision).position();
    return entries
        .find(position.spaceId(), position.id())
        .filter(stored -> stored.signed().equals(revision) && stored.changedBy().equals(userId))
        .isPresent();
  }
}
