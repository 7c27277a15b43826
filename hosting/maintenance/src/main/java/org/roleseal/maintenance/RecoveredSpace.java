package org.roleseal.maintenance;

import java.io.IOException;
import java.io.InputStream;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.protocol.SealedKey;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.launcher.maintenance.MaintenanceException;
import org.roleseal.launcher.maintenance.Recovery;
import org.roleseal.persistence.gateway.EntryEntity.State;

/** A space whose name key a recovery key has opened. */
record RecoveredSpace(Sql gateway, String id, StoredTree tree) {
  /**
   * An entry in its place.
   *
   * @param attributes absent if it is damaged, and then its id stands for its name in the path
   */
  record Found(EntryRow row, @Nullable Attributes attributes, String path, boolean binned) {}

  /** Takes an entry with what it returned for the folder above. */
  @FunctionalInterface
  interface Visitor<T> {
    T visit(T folder, Found found) throws IOException, SQLException;
  }

  static RecoveredSpace open(Sql gateway, Recovery wanted) throws IOException, SQLException {
    var spaces = new StoredSpaces(gateway);
    String id = find(spaces, wanted.space().replaceAll("^/|/$", ""));
    Optional<Space> listed = spaces.listed(id);
    var names = new NameKey(key(spaces, new Place.KeyOf(id, false), wanted));
    if (listed.filter(space -> !space.nameKeyHash().equals(names.hash())).isPresent()) {
      throw new MaintenanceException(
          Fault.DAMAGED, "The database has a name key that is not this space's: use a backup.");
    }
    VerifyingKey editorKey =
        listed.isPresent()
            ? listed.get().editorKey()
            : SigningKey.decode(key(spaces, new Place.KeyOf(id, true), wanted)).verifyingKey();
    return new RecoveredSpace(
        gateway, id, new StoredTree(gateway, spaces.pathOf(id), editorKey, names));
  }

  /** Visits each folder before what is in it. */
  <T> void walk(boolean withBin, T top, Visitor<T> visitor) throws IOException, SQLException {
    List<State> states = withBin ? List.of(State.PRESENT, State.REMOVED) : List.of(State.PRESENT);
    new Walk<>(this, states, visitor).below(id, tree.path(), false, top);
  }

  /** The first of the entries that no walk reaches, as the database has lost their folder. */
  List<String> unreached() throws SQLException {
    return gateway.list(
        "select e.id from space_entry e where e.space_id = ? and e.state = 'PRESENT' and"
            + " e.parent_id <> e.space_id and not exists (select 1 from space_entry p where p.id ="
            + " e.parent_id and p.folder) fetch first %d rows only".formatted(Findings.MOST_LISTED),
        row -> row.getString(1),
        id);
  }

  private record Walk<T>(RecoveredSpace space, List<State> states, Visitor<T> visitor) {
    void below(String folderId, String path, boolean binned, T folder)
        throws IOException, SQLException {
      for (State state : states) {
        for (List<EntryRow> page = children(folderId, state, "");
            !page.isEmpty();
            page = children(folderId, state, page.getLast().id())) {
          for (EntryRow row : page) {
            visit(row, path, binned || state == State.REMOVED, folder);
          }
        }
      }
    }

    private void visit(EntryRow row, String above, boolean binned, T folder)
        throws IOException, SQLException {
      Optional<Attributes> attributes = space.tree.attributesOf(row);
      String path = above + "/" + attributes.map(Attributes::name).orElse(row.id());
      T result = visitor.visit(folder, new Found(row, attributes.orElse(null), path, binned));
      if (row.folder()) {
        below(row.id(), path, binned, result);
      }
    }

    /** A damaged row with the space's own id must not lead back to the top. */
    private List<EntryRow> children(String folderId, State state, String after)
        throws SQLException {
      return EntryRow.where(
          space.gateway,
          "parent_id = ? and state = ? and id > ? and space_id = ? and id <> space_id",
          folderId,
          state.name(),
          after,
          space.id);
    }
  }

  private static String find(StoredSpaces spaces, String name) throws SQLException {
    List<String> ids = spaces.ids();
    if (ids.contains(name)) {
      return name;
    }
    List<Space> known =
        ids.isEmpty()
            ? List.of()
            : spaces.board().spaces().stream().filter(space -> ids.contains(space.id())).toList();
    return known.stream()
        .filter(space -> Names.key(space.name()).equals(Names.key(name)))
        .findAny()
        .orElseThrow(
            () ->
                new MaintenanceException(
                    Fault.NOT_FOUND,
                    "This server has no space "
                        + Names.quote(name)
                        + Names.suggest(
                            name, known.stream().map(Space::name).toList(), "check --dir")))
        .id();
  }

  private static Secret key(StoredSpaces spaces, Place.KeyOf place, Recovery wanted)
      throws IOException, SQLException {
    StoredSpaces.KeyFiles files = spaces.keyFiles(place.spaceId());
    Bytes file = place.editorKey() ? files.editorKey() : files.nameKey();
    try {
      SealedKey.parse(file, spaces.board().organisation(), place);
      try (InputStream plain = Age.decrypt(wanted.identities(), file.stream())) {
        return Secret.owning(plain.readAllBytes());
      }
    } catch (AgeException e) {
      throw e.kind() == AgeException.Kind.NO_MATCH
          ? new MaintenanceException(
              Fault.NOT_ALLOWED,
              "The space's names are not sealed to any of these keys: give the recovery key that"
                  + " was named last.")
          : new MaintenanceException(Fault.DAMAGED, "The space's keys are damaged: use a backup.");
    }
  }
}
