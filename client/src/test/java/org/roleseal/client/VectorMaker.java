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
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.hierarchy.Hierarchy;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.DeviceKey;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.MasterSecret;
import org.roleseal.crypto.scheme.MembershipKeys;
import org.roleseal.crypto.scheme.RoleSecret;
import org.roleseal.crypto.scheme.RoleTerms;
import org.roleseal.crypto.signing.SigningKey;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes new {@link Vectors} to the path that it is given. Only a change of format calls for that.
 */
final class VectorMaker {
  static final RoleId DIRECTOR = new RoleId(-1);
  static final RoleId FINANCE = new RoleId(1);
  static final RoleId SURGEON = new RoleId(2);
  static final RoleId NURSE = new RoleId(3);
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
            1,
            master.yOverV(pairing).encode(),
            generation.h(pairing).encode(),
            null);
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
            "pub",
            issued.pub().encode())
        .forEach((name, secret) -> keys.put(name, base64(Bytes.of(secret.reveal()))));
    keys.putAll(
        Map.of("home", "" + home.id, "role", "" + DIRECTOR, "userId", "id/ada", "now", "" + NOW));
    keys.putAll(Map.of("h", base64(board.h()), "certificate", base64(certificate)));
  }

  public static void main(String[] arguments) throws IOException {
    VectorMaker maker = new VectorMaker();
    new FieldVectors(maker).add();
    new BoardVectors(maker).add();
    new FileVectors(maker).add();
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
                    terms.ar(pairing, x).encode()))
        .toList();
  }
}
