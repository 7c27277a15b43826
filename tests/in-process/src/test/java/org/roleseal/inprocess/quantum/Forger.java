package org.roleseal.inprocess.quantum;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.Head;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.WrappedShares;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.inprocess.Organisation;

/**
 * Writes stanzas that no client would, on one fresh capsule and file key. Each has a true proof and
 * a true signature, so that nothing but the check under test can refuse it.
 */
public final class Forger {
  public final FileKey fileKey = FileKey.random();
  final SignedJointKey signedBoards;

  private final Organisation home;
  private final Encapsulation fresh;
  private final PolicyKeys keys;
  private final Instant now = Instant.now();

  public Forger(Organisation home, String... roles) {
    this(home, boards -> boards.policy(List.of(roles)), roles);
  }

  /** For a policy that names roles by id. The names only choose the partners' views. */
  public Forger(Organisation home, Function<Boards, Policy> chosen, String... roles) {
    this.home = home;
    signedBoards =
        home.call("admin", "/gateway/joint-keys")
            .post(new JointKeyRequest(List.of(roles), Map.of()))
            .as(SignedJointKey.class);
    OrganisationId id = OrganisationId.parse(signedBoards.home().organisationId());
    Boards boards =
        new Boards(
            Board.verify(signedBoards.home().board(), id),
            signedBoards.partners().stream()
                .map(
                    one ->
                        Board.verifyView(
                            one.board(), OrganisationId.parse(one.organisationId()), id))
                .toList());
    Policy policy = chosen.apply(boards);
    List<Bytes> ring = new ArrayList<>();
    boards.kemKeysFor(policy).forEach((owner, hashes) -> ring.addAll(kemKeys(owner, hashes)));
    keys = boards.policyKeys(policy, new KemKeyRing(ring));
    fresh = boards.jointKey(Pairings.best(), policy).encapsulate(Pairings.best());
  }

  /** What an honest writer makes. */
  Contents contents(String writer, @Nullable Instant expires) throws IOException {
    return RoleStanza.verify(author(writer).seal(fresh, keys, fileKey, now, expires, null).body())
        .contents();
  }

  /** A stanza with whatever binding the function gives. */
  public Bytes bound(String writer, Function<Head, Binding> binder) throws IOException {
    return author(writer).sealBound(fresh, keys, fileKey, now, null, binder).body();
  }

  /** The stanza of these contents, but with other wrapped shares. */
  Bytes stanza(String writer, Contents was, WrappedShares shares) throws IOException {
    return sign(
        writer,
        new Contents(
                was.capsule(),
                was.written(),
                was.expires(),
                was.certificate(),
                shares,
                was.wrappedKey(),
                null)
            .encode());
  }

  /** The stanza that release 1 would have written. */
  public Bytes formatOne(String writer, @Nullable Binding binding) throws IOException {
    Secret wrappingKey =
        Hkdf.derive(
            fresh.key().encode(), Bytes.EMPTY, Label.WRAPPING_KEY.over(fresh.capsule().c1()));
    Bytes certificate = author(writer).certificate();
    Bytes wrapped = fileKey.wrap(wrappingKey);
    return sign(
        writer,
        inFormatOne(new Contents(fresh.capsule(), now, null, certificate, null, wrapped, binding)));
  }

  /** These contents in format 1's layout, which has no shares. */
  static Bytes inFormatOne(Contents contents) {
    Encoder out = new Encoder().number(1);
    contents.capsule().write(out);
    return out.time(contents.written())
        .optional(contents.expires(), Encoder::time)
        .fixed(contents.wrappedKey())
        .optional(
            contents.binding(),
            (to, it) -> to.fixed(((Place.OwnName) it.place()).mac()).fixed(it.payloadDigest()))
        .bytes(contents.certificate())
        .finish();
  }

  public Bytes header(Bytes stanza) {
    return Header.of(List.of(new Stanza(RoleStanza.TYPE, List.of(), stanza)), fileKey).encode();
  }

  public Bytes payload(String content) throws IOException {
    var sealed = new ByteArrayOutputStream();
    Payload.seal(fileKey, new ByteArrayInputStream(Bytes.utf8(content).toArray()), sealed);
    return Bytes.of(sealed.toByteArray());
  }

  private Bytes sign(String writer, Bytes contents) throws IOException {
    Bytes capsuleId = Label.CAPSULE_ID.hash(contents);
    Bytes proof = fresh.prove(capsuleId).encode();
    return Derivations.join(
        contents, proof, author(writer).key().sign(Label.STANZA, capsuleId, proof));
  }

  private Author author(String writer) throws IOException {
    return DeviceFile.of(home.as(writer)).author();
  }

  private List<Bytes> kemKeys(OrganisationId owner, List<Bytes> hashes) {
    return home.call("admin", "/gateway/kem-keys")
        .post(new KemKeysRequest(owner.toString(), hashes))
        .as(KemKeys.class)
        .keys();
  }
}
