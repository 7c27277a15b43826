package org.roleseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.client.Vectors.base64;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.protocol.ShareSource;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.Shares;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.DeviceKey;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.MasterSecret;
import org.roleseal.crypto.scheme.MembershipKeys;
import org.roleseal.crypto.scheme.RoleSecret;
import org.roleseal.crypto.scheme.RoleTerms;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Head;
import org.roleseal.crypto.stanza.RoleStanza;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes new {@link Vectors} of format 2 to the path that it is given. Only a change of format
 * calls for that.
 */
final class VectorMaker {
  static final RoleId DIRECTOR = new RoleId(-1);
  static final RoleId FINANCE = new RoleId(1);
  static final RoleId SURGEON = new RoleId(2);
  static final RoleId NURSE = new RoleId(3);
  static final long GENERATION = 1;
  static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

  final Pairing pairing = Pairings.best();
  final Signer home = new Signer();
  final SigningKey device = SigningKey.generate();
  private final DeviceSecret u = DeviceSecret.generate(pairing);
  final Bytes certificate =
      new DeviceCertificate(
              home.id,
              "id/ada",
              "Ada",
              new DeviceIdentity(u, device).id(pairing),
              device.verifyingKey())
          .sign(home.key);
  final KemKeyPair kemKey = KemKeyPair.generate();
  final String spaceId = Ids.random();
  final NameKey nameKey = NameKey.generate();
  final SigningKey editorKey = SigningKey.generate();
  final Board board;

  private final Map<String, String> keys = new TreeMap<>();
  private final List<Vectors.Case> cases = new ArrayList<>();
  private final MasterSecret master = MasterSecret.generate(pairing);
  private final GenerationSecret generation = new GenerationSecret(pairing.randomScalar());
  private final Map<RoleId, RoleSecret> secrets = new HashMap<>();

  private VectorMaker() {
    var heading =
        new Board.Heading(
            "hospital",
            null,
            5,
            GENERATION,
            master.yOverV(pairing).encode(),
            generation.h(pairing).encode(),
            null,
            home.seed.releaseKey().publicKey().hash());
    board = new Board(home.id, heading, roles(), List.of());
    DeviceKey key = u.deviceKey(pairing);
    MembershipKeys issued =
        master.issue(pairing, key, master.userSecret(key), secrets.get(DIRECTOR), generation);
    Map.of(
            "u",
            u.encode(),
            "signingKey",
            device.encode(),
            "roleKey",
            issued.roleKey().encode(),
            "kemSeed",
            kemKey.encode(),
            "pub",
            issued.pub().encode())
        .forEach((name, secret) -> keys.put(name, base64(Bytes.of(secret.reveal()))));
    keys.putAll(
        Map.of("home", "" + home.id, "role", "" + DIRECTOR, "userId", "id/ada", "now", "" + NOW));
    keys.putAll(Map.of("h", base64(board.h()), "certificate", base64(certificate)));
    keys.putAll(Map.of("generation", "" + GENERATION, "spaceId", spaceId, "origin", "" + home.id));
    keys.put("nameKey", base64(Bytes.of(nameKey.encode().reveal())));
    keys.put("editorKey", base64(editorKey.verifyingKey().value()));
  }

  public static void main(String[] arguments) throws IOException {
    VectorMaker maker = new VectorMaker();
    new KeyVectors(maker).add();
    new BoardVectors(maker).add();
    new SealingVectors(maker).add();
    new FileVectors(maker).add();
    new ShareVectors(maker).add();
    new EntryVectors(maker).add();
    new SpaceVectors(maker).add();
    JsonMapper.shared()
        .writerWithDefaultPrettyPrinter()
        .writeValue(Path.of(arguments[0]), new Vectors(maker.keys, maker.cases));
  }

  /** Whether a case is good is said here, and only a good one's summary is taken from the code. */
  void add(boolean good, String kind, String about, Map<String, String> input) {
    String outcome = new VectorCheck(keys, input).outcome(kind);
    assertThat(!outcome.equals(Vectors.REFUSED)).as(kind + ": " + about).isEqualTo(good);
    cases.add(new Vectors.Case(kind, about, new TreeMap<>(input), outcome));
  }

  void add(boolean good, String kind, String about, Bytes bytes) {
    add(good, kind, about, Map.of("bytes", base64(bytes)));
  }

  /** The public keys that its board names. */
  List<Bytes> kemKeys() {
    return Stream.concat(
            board.roles().stream().map(role -> home.kemKey(role.id())),
            Stream.of(home.seed.releaseKey().publicKey().value()))
        .toList();
  }

  /** Under a new capsule for these roles of its board. */
  Encapsulation encapsulate(RoleId... roles) {
    var policy = new Policy(Map.of(home.id, Set.of(roles)));
    return new Boards(board, List.of()).jointKey(pairing, policy).encapsulate(pairing);
  }

  Stanza seal(Author author, Encapsulation fresh, FileKey key, Binding binding) {
    return author.seal(
        fresh, keysFor(fresh), key, NOW, binding == null ? null : NOW.plusSeconds(60), binding);
  }

  Stanza sealBound(
      Author author, Encapsulation fresh, FileKey key, Function<Head, Binding> binder) {
    return author.sealBound(fresh, keysFor(fresh), key, NOW, null, binder);
  }

  private PolicyKeys keysFor(Encapsulation fresh) {
    return new Boards(board, List.of())
        .policyKeys(fresh.capsule().policy(), new KemKeyRing(kemKeys()));
  }

  /** What an honest gateway answers the device, which holds the top role. */
  Shares shares(Stanza stanza) {
    RoleStanza verified = RoleStanza.verify(stanza.body());
    KemPublicKey own = kemKey.publicKey();
    Bytes issued = home.seed.role(DIRECTOR).issue(own, GENERATION);
    Bytes released = verified.locks().orElseThrow().release(home.seed.releaseKey(), own);
    return new ShareSource(board, DIRECTOR, verified.capsule().policy().rolesIn(home.id), issued)
        .shares(Map.of(), released);
  }

  static String json(Record value) {
    return new String(Json.write(value), UTF_8);
  }

  /** A negative place counts from the end. */
  static Bytes flipped(Bytes bytes, int place, int bits) {
    byte[] copy = bytes.toArray();
    copy[Math.floorMod(place, copy.length)] ^= (byte) bits;
    return Bytes.of(copy);
  }

  static Bytes resized(Bytes bytes, int by) {
    return Bytes.of(bytes.toArray(), 0, bytes.length() + by);
  }

  private List<Board.Role> roles() {
    Map<RoleId, String> names =
        Map.of(DIRECTOR, "director", FINANCE, "finance", SURGEON, "surgeon", NURSE, "nurse");
    Map<RoleId, Set<RoleId>> seniors =
        Map.of(
            DIRECTOR,
            Set.of(),
            FINANCE,
            Set.of(DIRECTOR),
            SURGEON,
            Set.of(DIRECTOR),
            NURSE,
            Set.of(SURGEON));
    names.keySet().forEach(x -> secrets.put(x, new RoleSecret(pairing.randomScalar())));
    RoleTerms terms = new RoleTerms(master, new Hierarchy(seniors), secrets::get);
    return names.keySet().stream()
        .map(
            x ->
                new Board.Role(
                    x,
                    names.get(x),
                    false,
                    seniors.get(x),
                    secrets.get(x).pk(pairing).encode(),
                    terms.ar(pairing, x).encode(),
                    KemPublicKey.hashOf(home.kemKey(x)),
                    seniors.get(x).stream()
                        .collect(Collectors.toMap(s -> s, s -> home.seed.token(s, x)))))
        .toList();
  }
}
