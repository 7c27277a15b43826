package org.roleseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.protocol.SealedKey;
import org.roleseal.client.reading.SignedPayload;
import org.roleseal.client.session.BoardSet;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.EntryNames;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;

/** The part of {@link VectorCheck} for the kinds of case that are about spaces. */
final class SpaceVectorCheck {
  private final VectorCheck check;

  SpaceVectorCheck(VectorCheck check) {
    this.check = check;
  }

  String read(String kind) throws IOException {
    return switch (kind) {
      case "entry-name" -> EntryNames.check(check.text("text"));
      case "folding" -> EntryNames.fold(check.text("text"));
      case "tag" -> nameKey().tag(check.text("parentId"), check.text("text")).hex();
      case "issued-name-key" ->
          NameKey.open(check.kemKey(), spaceId(), check.bytes("bytes"))
              .map(key -> key.hash().hex())
              .orElse(Vectors.REFUSED);
      case "entry" -> entry();
      case "space" -> space();
      case "space-version" -> version();
      case "space-key" -> key();
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private String entry() {
    Entry entry = Entry.parse(check.bytes("bytes")).verify(spaceId(), editorKey());
    Attributes read = nameKey().attributesOf(entry);
    Position at = entry.position();
    return words(
        at.id(),
        at.parentId(),
        at.folder(),
        at.removed(),
        at.revision(),
        at.version(),
        read.modified().toEpochMilli(),
        read.executable(),
        read.name());
  }

  private String space() throws IOException {
    BoardSet held = check.boardSet();
    Instant now = Instant.parse(check.text("now"));
    Board home = held.forWriting(List.of(), now).home();
    Space space = home.space(spaceId()).orElseThrow(() -> new DamagedException("No such space."));
    List<String> partners =
        home.partners().stream()
            .filter(partner -> partner.sending() && space.partners().containsKey(partner.id()))
            .map(partner -> partner.name() + "/any")
            .toList();
    Boards boards = held.forWriting(partners, now);
    return words(
        space.name(),
        space.archived(),
        space.nameKeyHash().hex(),
        space.editorKey().value().hex(),
        rolesOf(boards.sealable(space)));
  }

  private String version() throws IOException {
    InputStream file = check.bytes("bytes").stream();
    Header header = Header.read(file);
    RoleStanza stanza = RoleStanza.in(header).orElseThrow();
    if (!stanza.capsule().origin().equals(origin())) {
      return Vectors.REFUSED;
    }
    var slot = new Slot(spaceId(), check.text("entryId"), Long.parseLong(check.text("version")));
    String author = stanza.checkPlace(slot, editorKey()).userName();
    FileKey key = check.dec(stanza);
    header.verify(key);
    byte[] plaintext = Payload.opening(key, SignedPayload.of(stanza, file)).readAllBytes();
    return words(author, stanza.writer().userName(), new String(plaintext, UTF_8));
  }

  private String key() throws IOException {
    boolean editors = check.text("text").equals("editor key");
    SealedKey sealed =
        SealedKey.parse(check.bytes("bytes"), origin(), new Place.KeyOf(spaceId(), editors));
    FileKey key = check.dec(sealed.stanza());
    var role = new RoleId(1);
    var space =
        new Space(spaceId(), "study", role, role, false, Map.of(), nameKey().hash(), editorKey());
    return editors
        ? sealed.editorKey(key, space).verifyingKey().value().hex()
        : sealed.nameKey(key, space).hash().hex();
  }

  private static String rolesOf(Policy policy) {
    return policy.roles().keySet().stream()
        .flatMap(id -> policy.rolesIn(id).stream().map(role -> id + "/" + role))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static String words(Object... values) {
    return Stream.of(values).map(String::valueOf).collect(Collectors.joining(" "));
  }

  private OrganisationId origin() {
    return OrganisationId.parse(check.text("origin"));
  }

  private String spaceId() {
    return check.text("spaceId");
  }

  private NameKey nameKey() {
    return new NameKey(check.secret("nameKey"));
  }

  private VerifyingKey editorKey() {
    return new VerifyingKey(check.bytes("editorKey"));
  }
}
