package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.persistence.store.Store;
import org.roleseal.persistence.store.StoreUnreachableException;

/** Reads each version's header and payload, holds them to each other, and passes them on. */
final class StoreWalk {
  private final Store store;
  private final Sql gateway;
  private final StoredTrees trees;
  private final Sink sink;
  private final boolean copying;
  private final FindingList findings;

  /** With a null sink, an object that cannot be read is a finding and no failure. */
  StoreWalk(ServerData data, @Nullable Sink sink, FindingList findings) throws IOException {
    this.store = data.store();
    this.gateway = data.database(Side.GATEWAY).sql();
    // What a backup prints ends up in logs, so it names no file in a space.
    this.trees = new StoredTrees(gateway, sink == null ? data : null);
    this.sink = requireNonNullElseGet(sink, Sink::nowhere);
    this.copying = sink != null;
    this.findings = findings;
  }

  void visit(Inventory.Version version) throws IOException, SQLException {
    findings.count(version.length());
    var header = new ByteArrayOutputStream();
    Bytes signedDigest =
        copy(
                version,
                Piece.HEADER,
                (bytes, offset, count) ->
                    header.write(bytes, offset, header.size() > Header.MAX_LENGTH ? 0 : count))
            ? digestIn(version, Bytes.of(header.toByteArray()))
            : null;
    PayloadDigest payload = new PayloadDigest();
    if (!copy(version, Piece.PAYLOAD, payload::update)) {
      return;
    } else if (payload.length() != version.length()) {
      damaged(
          version,
          Piece.PAYLOAD,
          "it has %d bytes, not %d".formatted(payload.length(), version.length()));
    } else if (signedDigest != null && !signedDigest.equals(payload.root())) {
      damaged(version, Piece.PAYLOAD, "it is not what its writer signed");
    } else if (signedDigest != null
        && !hasTrueLeaves(gateway, version.objectId(), payload.leaves())) {
      report(
          "damaged",
          version,
          "leaves",
          "they are not its payload's, and reading the file has them worked out again");
    }
  }

  /** A version may have none or only the first, since the gateway works out the rest when asked. */
  static boolean hasTrueLeaves(Sql gateway, String objectId, Bytes leaves) throws SQLException {
    // A database of release 1 gets the table only when the upgraded server first starts.
    if (leaves.length() <= PayloadDigest.HASH_LENGTH
        || !gateway.tableNames().contains("version_leaves")) {
      return true;
    }
    var kept = new ByteArrayOutputStream();
    gateway
        .list(
            "select hashes from version_leaves where object_id = ? order by first_piece",
            row -> row.getBytes(1),
            objectId)
        .forEach(kept::writeBytes);
    return kept.size() <= leaves.length()
        && Bytes.of(kept.toByteArray()).equals(Bytes.of(leaves.toArray(), 0, kept.size()));
  }

  /** False if there is nothing to look at. */
  private boolean copy(Inventory.Version version, Piece piece, Tap.Listener listener)
      throws IOException, SQLException {
    try (Store.Content content = version.open(store, piece)) {
      if (content == null) {
        report("missing", version, piece.path(), "the store does not have it");
        return false;
      }
      sink.object(version.objectId(), piece, content.length(), new Tap(content.bytes(), listener));
      return true;
    } catch (IOException e) {
      if (copying || e instanceof StoreUnreachableException) {
        throw e;
      }
      damaged(version, piece, "it cannot be read: " + e.getMessage());
      return false;
    }
  }

  /**
   * The payload's digest, unless the header is not one that was signed and stored for this version.
   */
  private @Nullable Bytes digestIn(Inventory.Version version, Bytes header) throws SQLException {
    Optional<RoleStanza> stanza;
    try {
      stanza = RoleStanza.in(Header.parse(header));
    } catch (AgeException | DamagedException e) {
      damaged(version, Piece.HEADER, "it is not what its writer signed");
      return null;
    }
    Binding binding = stanza.map(found -> found.contents().binding()).orElse(null);
    if (binding == null
        || !gateway.exists(
            "select 1 from audit_capsule where capsule_id = ? and file_id = ? and version = ?",
            stanza.orElseThrow().capsuleId().hex(),
            version.fileId(),
            version.number())) {
      damaged(version, Piece.HEADER, "it is not one that was stored for this version");
      return null;
    } else if (!isInItsPlace(version, stanza.orElseThrow())) {
      damaged(version, Piece.HEADER, "no editor signed it for this place");
      return null;
    }
    return binding.payloadDigest();
  }

  private boolean isInItsPlace(Inventory.Version version, RoleStanza stanza) throws SQLException {
    String spaceId = version.spaceId();
    if (spaceId == null) {
      return stanza.spaceId().isEmpty();
    }
    var slot = new Slot(spaceId, version.fileId(), version.number());
    try {
      trees.spaces().listed(spaceId).ifPresent(space -> stanza.checkPlace(slot, space.editorKey()));
      return true;
    } catch (DamagedException e) {
      return false;
    }
  }

  private void damaged(Inventory.Version version, Piece piece, String detail) throws SQLException {
    report("damaged", version, piece.path(), detail);
  }

  private void report(String state, Inventory.Version version, String piece, String detail)
      throws SQLException {
    if (version.spaceId() != null) {
      String path = trees.pathOf(version.spaceId(), version.fileId());
      findings.damage(
          new Findings.Finding(
              state, piece, version.objectId(), path, null, version.number(), detail));
      return;
    }
    List<Findings.Finding> named =
        gateway.list(
            "select coalesce(f.name, f.binned_name), coalesce(r.name, f.owner_id) from stored_file"
                + " f left join reader r on r.id = f.owner_id where f.id = ?",
            row ->
                new Findings.Finding(
                    state,
                    piece,
                    version.objectId(),
                    new String(row.getBytes(1), UTF_8),
                    row.getString(2),
                    version.number(),
                    detail),
            version.fileId());
    findings.damage(
        named.isEmpty()
            ? new Findings.Finding(
                state, piece, version.objectId(), null, null, version.number(), detail)
            : named.getFirst());
  }
}
