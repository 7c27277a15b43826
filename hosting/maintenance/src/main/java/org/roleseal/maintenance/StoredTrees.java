package org.roleseal.maintenance;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.persistence.SealedColumn;

/** Gives a check the tree of each space, with names where the server's authority has the key. */
final class StoredTrees {
  private final Sql gateway;
  private final StoredSpaces spaces;
  private final @Nullable ServerData keys;

  /** With null for the server, every entry is known by its id. */
  StoredTrees(Sql gateway, @Nullable ServerData server) {
    this.gateway = gateway;
    spaces = new StoredSpaces(gateway);
    keys = server != null && server.runs(Side.AUTHORITY) ? server : null;
  }

  StoredSpaces spaces() {
    return spaces;
  }

  /** Empty for a space that the board does not list. */
  Optional<StoredTree> of(String spaceId) throws SQLException {
    Space space = spaces.listed(spaceId).orElse(null);
    return space == null
        ? Optional.empty()
        : Optional.of(
            new StoredTree(gateway, spaces.pathOf(spaceId), space.editorKey(), nameKey(space)));
  }

  String pathOf(String spaceId, String entryId) throws SQLException {
    Optional<StoredTree> tree = of(spaceId);
    return tree.isPresent() ? tree.get().pathOf(entryId) : spaces.pathOf(spaceId) + "/" + entryId;
  }

  private @Nullable NameKey nameKey(Space space) throws SQLException {
    if (keys == null) {
      return null;
    }
    List<Bytes> sealed =
        keys.database(Side.AUTHORITY)
            .sql()
            .list(
                "select sealed_name_key from space where id = ?",
                row -> Bytes.of(row.getBytes(1)),
                space.id());
    try {
      return sealed.isEmpty()
          ? null
          : new NameKey(
              new SealingKey(keys.sealingKey())
                  .open(SealedColumn.NAME_KEY.place(space.id()), sealed.getFirst()));
    } catch (DamagedException e) {
      // The check of the secrets reports it.
      return null;
    }
  }
}
