package org.roleseal.maintenance;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.launcher.maintenance.Findings.Finding;
import org.roleseal.launcher.maintenance.Recovery;
import org.roleseal.persistence.store.Store;

/** Reads a space with recovery keys alone, from a gateway's database and store. */
final class SpaceRecovery {
  private final ServerData data;
  private final Sql gateway;
  private final List<Identity> identities;
  private final RecoveredSpace space;
  private final FindingList findings = new FindingList();

  SpaceRecovery(ServerData data, Recovery wanted) throws IOException, SQLException {
    this.data = data;
    gateway = data.database(Side.GATEWAY).sql();
    identities = wanted.identities();
    space = RecoveredSpace.open(gateway, wanted);
  }

  void list(Recovery.Versions versions) throws IOException, SQLException {
    space.walk(
        /* withBin= */ true,
        "",
        (_, found) -> {
          for (Inventory.Version one : Inventory.ofFile(gateway, found.row().id())) {
            versions.take(
                new Recovery.Version(found.path(), one.number(), found.binned(), one.objectId()));
          }
          return "";
        });
  }

  /** What is damaged, or not sealed to these keys, is a finding and stops nothing else. */
  Findings writeTo(RecoveryFolder top) throws IOException, SQLException {
    space.walk(/* withBin= */ false, top, this::write);
    for (String lost : space.unreached()) {
      findings.damage(
          new Finding(
              "damaged",
              "entry",
              lost,
              space.tree().pathOf(lost),
              null,
              null,
              "it is in no folder, so it was left out"));
    }
    return findings.finish();
  }

  private RecoveryFolder write(RecoveryFolder folder, RecoveredSpace.Found found)
      throws IOException, SQLException {
    EntryRow row = found.row();
    Attributes attributes = found.attributes();
    String name =
        attributes != null && folder.isFree(attributes.name()) ? attributes.name() : row.id();
    if (attributes == null || !name.equals(attributes.name())) {
      String cause =
          attributes == null
              ? "it is not what an editor signed"
              : "its name is taken, or cannot be one here";
      report("renamed", "entry", row.id(), found, cause + ", so its id stands for its name");
    }
    if (row.folder()) {
      return folder.add(name);
    }
    Optional<Inventory.Version> latest =
        Inventory.ofFile(gateway, row.id()).stream()
            .filter(one -> one.number() == row.version())
            .findAny();
    if (latest.isEmpty()) {
      report("missing", "entry", row.id(), found, "the database has no such version");
    } else {
      write(folder, name, found, latest.get());
    }
    return folder;
  }

  private void write(
      RecoveryFolder folder, String name, RecoveredSpace.Found found, Inventory.Version version)
      throws IOException {
    String object = version.objectId();
    try (Store.Content header = version.open(data.store(), Piece.HEADER);
        Store.Content payload = version.open(data.store(), Piece.PAYLOAD)) {
      if (header == null || payload == null) {
        Piece piece = header == null ? Piece.HEADER : Piece.PAYLOAD;
        report("missing", piece.path(), object, found, "the store does not have it");
        return;
      }
      Header read = Header.read(header.bytes());
      Bytes digest = digestIn(read, found.row());
      folder.add(name, found.attributes(), out -> open(read, payload.bytes(), digest, out));
      findings.count(version.length());
    } catch (AgeException e) {
      if (e.kind() == AgeException.Kind.NO_MATCH) {
        report(
            "locked", Piece.HEADER.path(), object, found, "it is not sealed to any of these keys");
      } else {
        report("damaged", "version", object, found, "it is not what its writer signed");
      }
    } catch (DamagedException e) {
      report("damaged", "version", object, found, "it is not what its writer signed");
    }
  }

  private Bytes digestIn(Header header, EntryRow row) {
    RoleStanza stanza =
        RoleStanza.in(header).orElseThrow(() -> new DamagedException("It is sealed to no role."));
    stanza.checkPlace(new Slot(row.spaceId(), row.id(), row.version()), space.tree().editorKey());
    return requireNonNull(stanza.contents().binding()).payloadDigest();
  }

  /**
   * Any reader has the file key, so only the signed digest shows that the content is the writer's.
   */
  private void open(Header header, InputStream payload, Bytes signed, OutputStream out)
      throws IOException {
    var digest = new PayloadDigest();
    var file = new SequenceInputStream(header.encode().stream(), new Tap(payload, digest::update));
    try (InputStream plain = Age.decrypt(identities, file)) {
      plain.transferTo(out);
    }
    if (!digest.root().equals(signed)) {
      throw new DamagedException("The payload is not the signed one.");
    }
  }

  private void report(
      String state, String piece, String object, RecoveredSpace.Found found, String detail) {
    Long version = found.row().folder() ? null : Long.valueOf(found.row().version());
    findings.damage(new Finding(state, piece, object, found.path(), null, version, detail));
  }
}
