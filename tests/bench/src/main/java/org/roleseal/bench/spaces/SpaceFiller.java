package org.roleseal.bench.spaces;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.spaces.SealedSpaceKeys;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;

/**
 * Loads files into a space in bulk. Their entries are real, named and signed with the space's keys.
 * Their other rows follow those of one real file, with nothing in the store.
 */
final class SpaceFiller {
  static final int FILES_IN_A_FOLDER = 1000;

  private static final String LOAD =
      """
      set session_replication_role = replica;
      set synchronous_commit = off;
      create temporary table given (n, id, tag, signed) as values ENTRIES;
      insert into space_entry (id, space_id, parent_id, folder, state, revision, version, tag, signed,
          change_number, changed_by, changed, plain_size, recalled, children, held_bytes, height)
        select given.id, tree.id, 'FOLDER', false, 'PRESENT', 1, 1, given.tag, decode(given.signed, 'hex'),
          tree.last_change + given.n, model.changed_by, now(), 1000, false, 0, 1032, 0
        from given, space_entry model join space_tree tree on tree.id = model.space_id
        where model.id = 'MODEL';
      insert into stored_file (id, owner_id, space_id, writer_id, version, plain_size, written)
        select given.id, owner_id, space_id, writer_id, 1, 1000, now()
        from given, stored_file model where model.id = 'MODEL';
      insert into file_role (file_id, organisation_id, role_id)
        select given.id, organisation_id, role_id from given, file_role where file_id = 'MODEL';
      insert into file_version (object_id, file_id, version, sealed_length, written, writer_id)
        select given.id, given.id, 1, 1032, now(), writer_id from given, file_version where file_id = 'MODEL';
      insert into version_role (object_id, organisation_id, role_id)
        select given.id, organisation_id, role_id from given, file_role where file_id = 'MODEL';
      insert into audit_capsule (capsule_id, file_id, file_name, owner_id, version)
        select id || id, id, '/SPACE/' || id, 'SPACE', 1 from given;
      update space_entry set children = COUNT, held_bytes = 1032 * COUNT, height = 1 where id = 'FOLDER';
      update space_entry set held_bytes = held_bytes + 1032 * COUNT, height = 2
        where id = (select parent_id from space_entry where id = 'FOLDER');
      update space_tree set last_change = last_change + COUNT, entries = entries + COUNT,
        all_bytes = all_bytes + 1032 * COUNT, present_bytes = present_bytes + 1032 * COUNT
        where id = 'SPACE';
      """;

  private final Site site;
  private final FileInfo model;
  private final String spaceId;
  private final NameKey names;
  private final SigningKey editorKey;

  /** The recovery key opens the keys of the space in which the model lies. */
  SpaceFiller(Site site, FileInfo model, Identity recoveryKey) throws IOException {
    this.site = site;
    this.model = model;
    spaceId = requireNonNull(model.space()).id();
    SealedSpaceKeys keys =
        Json.read(
            site.caller(User.ADMIN, Side.GATEWAY).get("/gateway/spaces/" + spaceId + "/keys"),
            SealedSpaceKeys.class);
    names = new NameKey(open(keys.nameKey(), recoveryKey));
    editorKey = SigningKey.decode(open(requireNonNull(keys.editorKey()), recoveryKey));
  }

  /** For an empty folder whose own folder is at the top of the space. */
  void fill(String folderId) {
    String entries =
        IntStream.rangeClosed(1, FILES_IN_A_FOLDER)
            .parallel()
            .mapToObj(n -> row(folderId, n))
            .collect(Collectors.joining(", "));
    site.databases()
        .execute(
            Side.GATEWAY,
            LOAD.replace("FOLDER", folderId)
                .replace("MODEL", model.id())
                .replace("SPACE", spaceId)
                .replace("COUNT", "" + FILES_IN_A_FOLDER)
                .replace("ENTRIES", entries));
  }

  /** Does what PostgreSQL would otherwise do by itself, in the middle of the measuring. */
  void settle() {
    site.databases().execute(Side.GATEWAY, "vacuum analyze");
    site.databases().execute(Side.GATEWAY, "checkpoint");
  }

  private String row(String folderId, int number) {
    var attributes = new Attributes("participant-" + number + ".csv", Instant.now(), false);
    Entry entry = Entry.sign(editorKey, names, Position.newFile(spaceId, folderId), attributes);
    return "(%d, '%s', '%s', '%s')"
        .formatted(number, entry.position().id(), entry.tag().hex(), entry.encode().hex());
  }

  private static Secret open(Bytes file, Identity key) throws IOException {
    try (InputStream plain = Age.decrypt(List.of(key), file.stream())) {
      return Secret.owning(plain.readAllBytes());
    }
  }
}
