package org.roleseal.inprocess.spaces;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.SealedKey;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.spaces.ChangeFeed;
import org.roleseal.api.wire.spaces.FoundEntries;
import org.roleseal.api.wire.spaces.ListedEntry;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.session.SealingKeys;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.writing.SpaceWriter;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;

/**
 * What a member of a space can make with its name key and a signing key, for a gateway to serve.
 */
record Forgeries(OpenSpace space, SigningKey key) {
  /** A version, as a gateway holds it. */
  record Version(Bytes header, Bytes payload) {
    static Version of(Shell reader, FileInfo file) throws IOException {
      try (InputStream sealed = reader.client().files().sealed(file)) {
        InputStream whole = new ByteArrayInputStream(sealed.readAllBytes());
        return new Version(Header.read(whole).encode(), Bytes.of(whole.readAllBytes()));
      }
    }

    void serveAs(Liar liar, FileInfo file) {
      String route = file.id() + "/versions/" + file.version();
      liar.change(route + "/header", _ -> header.toArray());
      liar.change(route + "/payload", _ -> payload.toArray());
    }
  }

  /** Has the liar give exactly these entries, in every way of asking. */
  static void list(Liar liar, ListedEntry... entries) {
    liar.answer("/lookups", new FoundEntries(List.of(entries)));
    liar.answer("/children", new Page<>(List.of(entries), null));
    liar.answer("/changes", new ChangeFeed(Ids.random(), List.of(entries), 99, false));
  }

  static ListedEntry listed(Bytes entry, boolean purged) {
    return new ListedEntry(entry, 9, 3, "surgeon", Instant.now(), false, null, purged);
  }

  ListedEntry entry(Position position, String name) throws IOException {
    var attributes = new Attributes(name, Instant.EPOCH, false);
    return listed(Entry.sign(key, space.nameKey(), position, attributes).encode(), false);
  }

  Version version(Slot slot, String content) throws IOException {
    try (FileKey fileKey = FileKey.random()) {
      var sealed = new ByteArrayOutputStream();
      Payload.seal(fileKey, new ByteArrayInputStream(content.getBytes(UTF_8)), sealed);
      var digest = new PayloadDigest();
      digest.update(sealed.toByteArray(), 0, sealed.size());
      Bytes root = digest.root();
      Instant now = Instant.now();
      Authorship word =
          Authorship.of(space.session().device().withKeys().author(), slot, root, now);
      Header header = sealer().headerInSpace(fileKey, Binding.inSpace(key, slot, word, root), now);
      return new Version(header.encode(), Bytes.of(sealed.toByteArray()));
    }
  }

  /** A key of the forger's choice, sealed to the space as the authority seals the real one. */
  Bytes sealedKey(Author author, boolean editorKey) throws IOException {
    SealingKeys keys = new SpaceBoards(space.session()).sealingKeys(space.known());
    Sealer sealer =
        Sealer.of(Pairings.best(), author, keys.boards(), keys.ring(), keys.policy(), null);
    var place = new Place.KeyOf(space.id(), editorKey);
    return SealedKey.seal(sealer, place, Secret.random(32), Instant.now());
  }

  private Sealer sealer() throws IOException {
    return SpaceWriter.sealersOf(space.session(), space.known()).current();
  }
}
