package org.roleseal.client;

import static org.roleseal.client.VectorMaker.NOW;
import static org.roleseal.client.VectorMaker.NURSE;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Head;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;

/** Cases of a space on a board, of a version's place in it, and of its sealed keys. */
final class SpaceVectors {
  private static final Instant LATER = NOW.plusSeconds(1);
  private static final RoleId EDITORS = new RoleId(7);
  private static final RoleId READERS = new RoleId(8);

  private final VectorMaker maker;
  private final Signer other = new Signer();
  private final FileKey key = FileKey.random();
  private final Bytes payload = FileVectors.payload(key, "1,2,3");
  private final Author ada;
  private final Slot slot;

  SpaceVectors(VectorMaker maker) {
    this.maker = maker;
    ada = new Author(maker.device, maker.certificate);
    slot = new Slot(maker.spaceId, Ids.random(), 2);
  }

  void add() {
    boards();
    slots();
    signatures();
    keys();
  }

  private void boards() {
    Map<OrganisationId, Set<RoleId>> exposed = Map.of(other.id, Set.of(Signer.NURSE));
    Map<OrganisationId, Set<RoleId>> partly = Map.of(other.id, Set.of(Signer.NURSE, READERS));
    board(true, "at home", true, space(maker.spaceId, false, Map.of()));
    board(true, "archived", true, space(maker.spaceId, true, Map.of()));
    board(true, "with a partner's role", true, space(maker.spaceId, false, exposed));
    board(true, "with a role that is not exposed", true, space(maker.spaceId, false, partly));
    board(true, "with a partner that takes no files", false, space(maker.spaceId, false, exposed));
    board(false, "not on the board", true, space(Ids.random(), false, Map.of()));
    board(
        false,
        "with a partner that has no role",
        true,
        space(maker.spaceId, false, Map.of(other.id, Set.of())));
  }

  private void slots() {
    Stanza real = inSpace(maker.editorKey, Authorship.of(ada, slot, digest(payload), NOW));
    version(true, "as listed", real, Map.of());
    version(false, "as another version", real, Map.of("version", "1"));
    version(false, "as another file", real, Map.of("entryId", Ids.random()));
    version(false, "in another space", real, Map.of("spaceId", Ids.random()));
    version(false, "as another origin's", real, Map.of("origin", "" + other.id));
    Binding kept = RoleStanza.verify(real.body()).contents().binding();
    version(false, "moved to a reader's header", seal(_ -> kept), Map.of());
    var own = new Binding(new Place.OwnName(Bytes.random(32)), digest(payload));
    version(false, "someone's own file", seal(_ -> own), Map.of());
    version(false, "detached", seal(_ -> null), Map.of());
  }

  private void signatures() {
    SigningKey device = SigningKey.generate();
    var certificate =
        new DeviceCertificate(maker.home.id, "id/bo", "Bo", null, device.verifyingKey());
    Function<Author, Authorship> by = author -> Authorship.of(author, slot, digest(payload), NOW);
    Authorship bos = by.apply(new Author(device, certificate.sign(maker.home.key)));
    version(true, "with its first writer's word", inSpace(maker.editorKey, bos), Map.of());
    version(false, "placed by a reader", inSpace(SigningKey.generate(), bos), Map.of());
    Map.of(
            "in the name of another writer",
            by.apply(new Author(maker.device, bos.certificate())),
            "by a writer from elsewhere",
            by.apply(new Author(device, certificate.sign(other.key))),
            "with the writer's word for other content",
            Authorship.of(ada, slot, Bytes.random(32), NOW))
        .forEach((about, word) -> version(false, about, inSpace(maker.editorKey, word), Map.of()));
  }

  private void keys() {
    var names = new Place.KeyOf(maker.spaceId, false);
    var editors = new Place.KeyOf(maker.spaceId, true);
    key(true, "as it is", "name key", names, maker.nameKey.encode());
    key(true, "as it is", "editor key", editors, maker.editorKey.encode());
    key(false, "not the board's", "name key", names, NameKey.generate().encode());
    key(false, "not the board's", "editor key", editors, SigningKey.generate().encode());
    key(false, "sealed as the other", "name key", editors, maker.nameKey.encode());
    key(false, "too long", "name key", names, Secret.random(33));
    var elsewhere = new Place.KeyOf(Ids.random(), false);
    key(false, "sealed for another space", "name key", elsewhere, maker.nameKey.encode());
  }

  private Space space(String id, boolean archived, Map<OrganisationId, Set<RoleId>> partners) {
    Bytes hash = maker.nameKey.hash();
    return new Space(
        id, "Étude", EDITORS, READERS, archived, partners, hash, maker.editorKey.verifyingKey());
  }

  private void board(boolean good, String about, boolean sending, Space space) {
    Signer home = maker.home;
    var board =
        new Board(
            home.id,
            maker.board.heading(),
            List.of(home.role(EDITORS, null), home.role(READERS, null)),
            List.of(new Board.Partner(other.id, "institute", sending, true)),
            List.of(space));
    List<SignedBoard> views = List.of(other.view(home, 7, LATER));
    var answers =
        new VectorCheck.Answers(List.of(new SignedJointKey(home.signed(board, LATER), views)));
    maker.add(good, "space", about, Map.of("answers", VectorMaker.json(answers)));
  }

  private Stanza inSpace(SigningKey editorKey, Authorship authorship) {
    return seal(Binding.inSpace(editorKey, slot, authorship, digest(payload)));
  }

  private Stanza seal(Function<Head, Binding> binder) {
    return maker.sealBound(ada, maker.encapsulate(NURSE), key, binder);
  }

  private void version(boolean good, String about, Stanza stanza, Map<String, String> asked) {
    Map<String, String> input = input(stanza, payload);
    input.putAll(Map.of("entryId", slot.entryId(), "version", "" + slot.version()));
    input.putAll(asked);
    maker.add(good, "space-version", about, input);
  }

  private void key(boolean good, String about, String which, Place.KeyOf place, Secret secret) {
    Bytes sealed = FileVectors.payload(key, secret.reveal());
    Map<String, String> input = input(seal(_ -> new Binding(place, digest(sealed))), sealed);
    input.put("text", which);
    maker.add(good, "space-key", which + ", " + about, input);
  }

  private Map<String, String> input(Stanza stanza, Bytes content) {
    Bytes file = FileVectors.join(Header.of(List.of(stanza), key), content);
    return new HashMap<>(FileVectors.input(file, maker.shares(stanza)));
  }

  private static Bytes digest(Bytes sealed) {
    PayloadDigest digest = new PayloadDigest();
    digest.update(sealed.toArray(), 0, sealed.length());
    return digest.root();
  }
}
