package org.roleseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.DeviceHalf;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.reading.SignedPayload;
import org.roleseal.client.session.BoardSet;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.device.Fingerprint;
import org.roleseal.crypto.device.SignedKemKey;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MarkSecret;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.postquantum.RoleSeed;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.VerifyingKey;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.MarkKey;
import org.roleseal.crypto.stanza.RoleStanza;

/** What the Java code makes of one case. The console's {@code vectors.test.ts} is its twin. */
final class VectorCheck {
  record Answers(List<SignedJointKey> answers) {}

  private final Pairing pairing = Pairings.best();
  private final Map<String, String> input;

  VectorCheck(Map<String, String> keys, Map<String, String> own) {
    input = new HashMap<>(keys);
    input.putAll(own);
  }

  String outcome(String kind) {
    try {
      return read(kind);
    } catch (DamagedException | InvalidInputException | IOException e) {
      return Vectors.REFUSED;
    }
  }

  private String read(String kind) throws IOException {
    return switch (kind) {
      case "name" -> Names.check(input.get("text"), "A role");
      case "file-name" -> Names.checkFileName(input.get("text"));
      case "name-key" -> Names.key(input.get("text"));
      case "approval" ->
          Fingerprint.parse(input.get("text"))
              .approve(signingKey(), home(), input.get("userId"))
              .hex();
      case "device-id" -> new DeviceIdentity(u(), signingKey()).id(pairing);
      case "number" -> "" + Decoder.whole(bytes("bytes"), "case", Decoder::number);
      case "text" -> Decoder.whole(bytes("bytes"), "case", Decoder::text);
      case "scalar" -> pairing.g1().pow(pairing.decodeScalar(secret("bytes"))).encode().hex();
      case "G1" -> pairing.decodeG1(bytes("bytes")).pow(u().u()).encode().hex();
      case "G2" -> pairing.decodeG2(bytes("bytes")).pow(u().u()).encode().hex();
      case "GT" -> pairing.decodeGt(bytes("bytes")).pow(u().u()).encode().hex();
      case "signature" -> signature();
      case "introduction" -> introduction();
      case "digest" -> digest();
      case "boards" -> boards();
      case "file" -> file();
      default -> readPostQuantum(kind);
    };
  }

  private String readPostQuantum(String kind) throws IOException {
    return switch (kind) {
      case "kem-key" -> KemKeyPair.decode(secret("bytes")).publicKey().hash().hex();
      case "device-kem-key" -> deviceKemKey();
      case "master-seed" -> masterSeed();
      case "role-seed" -> roleSeed();
      case "mark" -> mark();
      case "sealing" -> sealing();
      default -> new SpaceVectorCheck(this).read(kind);
    };
  }

  private String deviceKemKey() {
    String id = new DeviceIdentity(u(), signingKey()).id(pairing);
    var holder = new SignedKemKey.Holder(home(), input.get("userId"), id);
    return SignedKemKey.sign(signingKey(), holder, KemKeyPair.decode(secret("bytes")).publicKey())
        .hex();
  }

  private String masterSeed() {
    MasterSeed m = MasterSeed.decode(secret("bytes"));
    RoleId junior = RoleId.parse(input.get("junior"));
    return String.join(
        " ",
        m.role(junior).keyPair().publicKey().hash().hex(),
        m.token(RoleId.parse(input.get("senior")), junior).hex(),
        m.releaseKey().publicKey().hash().hex());
  }

  private String roleSeed() {
    Shares shares = json("shares", Shares.class);
    RoleSeed seed =
        RoleSeed.open(kemKey(), RoleId.parse(shares.role()), shares.generation(), shares.seed())
            .orElseThrow(() -> new DamagedException("Wrong key."));
    for (Shares.Edge edge : shares.path()) {
      seed = seed.below(RoleId.parse(edge.junior()), edge.token());
    }
    return seed.keyPair().publicKey().hash().hex();
  }

  private String mark() {
    FileInfo file = json("listed", FileInfo.class);
    var identity = new FileIdentity(file.ownerId(), file.name(), file.id(), file.version());
    return MarkSecret.open(kemKey(), Long.parseLong(input.get("generation")), bytes("bytes"))
        .flatMap(secret -> new MarkKey(secret).hashIn(identity, bytes("mark")))
        .map(Bytes::hex)
        .orElse(Vectors.REFUSED);
  }

  /** The hashes of the keys that a writer wraps the shares to, in the stanza's order. */
  private String sealing() throws IOException {
    List<Bytes> offered =
        Stream.of(input.get("kemKeys").split(" ")).map(VectorCheck::decode).toList();
    PolicyKeys keys = allowingBoards().policyKeys(policy(), new KemKeyRing(offered));
    Stream<KemPublicKey> roles =
        new TreeMap<>(keys.roles())
            .values().stream().flatMap(named -> new TreeMap<>(named).values().stream());
    return Stream.concat(roles, Stream.of(keys.release()))
        .map(key -> key.hash().hex())
        .collect(Collectors.joining(" "));
  }

  private String signature() {
    new VerifyingKey(bytes("key")).verify(bytes("bytes"), Label.STANZA);
    return "signed";
  }

  private String introduction() {
    Introduction read = Introduction.verify(bytes("bytes"));
    return String.join(
        " ", read.name(), read.gateway(), Introduction.fingerprint(read.id(), home()));
  }

  /** Of the bytes 0, 1, … 250, 0, 1, …. */
  private String digest() {
    byte[] payload = new byte[Integer.parseInt(input.get("text"))];
    for (int i = 0; i < payload.length; i++) {
      payload[i] = (byte) (i % 251);
    }
    PayloadDigest digest = new PayloadDigest();
    digest.update(payload, 0, payload.length);
    return digest.root().hex();
  }

  private String boards() throws IOException {
    return allowingBoards().jointKey(pairing, policy()).audiences().stream()
        .map(key -> key.epoch() + " " + key.ar().size() + " " + key.base().encode().hex())
        .collect(Collectors.joining(" "));
  }

  /** The boards that allow the policy, after a gateway's answers in turn. */
  private Boards allowingBoards() throws IOException {
    BoardSet held = boardSet();
    Instant now = Instant.parse(input.get("now"));
    Boards boards = held.forWriting(held.forWriting(List.of(), now).describe(policy()), now);
    boards.check(policy());
    return boards;
  }

  BoardSet boardSet() {
    BoardSet held = new BoardSet(home(), Map.of());
    for (SignedJointKey answer : json("answers", Answers.class).answers()) {
      held = held.updated(answer);
    }
    return held;
  }

  private Policy policy() {
    return Policy.joining(
        Stream.of(input.get("policy").split(" ")).map(VectorCheck::role).toList());
  }

  /** A stored file if it comes with its listing, and otherwise a detached one. */
  private String file() throws IOException {
    InputStream file = Armor.decodeIfArmored(new ByteArrayInputStream(bytes("bytes").toArray()));
    Header header = Header.read(file);
    FileInfo listed = input.containsKey("listed") ? json("listed", FileInfo.class) : null;
    RoleStanza stanza =
        listed == null
            ? RoleStanza.allIn(header).getFirst()
            : GatewayChecks.ownersStanza(listed, header);
    FileKey key = dec(stanza);
    header.verify(key);
    if (listed != null
        && !stanza
            .contents()
            .binding()
            .names(
                key,
                new FileIdentity(
                    stanza.writer().userId(), listed.name(), listed.id(), listed.version()))) {
      return Vectors.REFUSED;
    }
    byte[] plaintext = Payload.opening(key, SignedPayload.of(stanza, file)).readAllBytes();
    return String.join(
        " ", stanza.writer().userName(), stanza.capsuleId().hex(), new String(plaintext, UTF_8));
  }

  /** Both halves of Dec, for a holder of the top role. */
  FileKey dec(RoleStanza stanza) {
    Capsule.Part part = stanza.capsule().part(stanza.capsule().origin()).orElseThrow();
    stanza.prove(pairing, part, pairing.decodeG1(bytes("h")));
    var half = new DeviceHalf(pairing, home(), kemKey());
    Bytes trk = half.offer("", secret("roleKey")).blindedKey();
    ReaderKeys keys = ReaderKeys.decode(pairing, trk, Pub.decode(pairing, secret("pub")));
    Set<RoleId> ax = Set.of(RoleId.parse(input.get("role")));
    Gt c1 = pairing.decodeGt(stanza.capsule().c1());
    var answer = OpenResponse.Partial.of(part.components().transform(pairing, c1, ax, keys), false);
    Shares shares = input.containsKey("shares") ? json("shares", Shares.class) : null;
    return half.key(stanza, answer.withShares(shares), u());
  }

  /** The cases of format 1 have none, and need none. */
  KemKeyPair kemKey() {
    return input.containsKey("kemSeed")
        ? KemKeyPair.decode(secret("kemSeed"))
        : KemKeyPair.generate();
  }

  private static Policy role(String text) {
    int slash = text.indexOf('/');
    return new Policy(
        Map.of(
            OrganisationId.parse(text.substring(0, slash)),
            Set.of(RoleId.parse(text.substring(slash + 1)))));
  }

  private OrganisationId home() {
    return OrganisationId.parse(input.get("home"));
  }

  private DeviceSecret u() {
    return DeviceSecret.decode(pairing, secret("u"));
  }

  private SigningKey signingKey() {
    return SigningKey.decode(secret("signingKey"));
  }

  private <T> T json(String field, Class<T> type) {
    return Json.read(input.get(field).getBytes(UTF_8), type);
  }

  String text(String field) {
    return input.get(field);
  }

  Secret secret(String field) {
    return Secret.owning(bytes(field).toArray());
  }

  Bytes bytes(String field) {
    return decode(input.get(field));
  }

  private static Bytes decode(String base64) {
    return Bytes.of(Base64.getDecoder().decode(base64));
  }
}
