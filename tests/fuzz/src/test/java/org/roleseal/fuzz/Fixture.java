package org.roleseal.fuzz;

import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.HybridIdentity;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.NameKey;

/**
 * An organisation whose keys are the same in every process, so that a failing input fails again.
 */
final class Fixture {
  static final Instant NOW = Instant.parse("2030-01-02T03:04:05Z");
  static final String ID = "0123456789abcdef0123456789abcdef";
  static final SigningKey AUTHORITY = SigningKey.decode(secret(32, 1));
  static final SigningKey DEVICE = SigningKey.decode(secret(32, 2));
  static final SigningKey EDITORS = SigningKey.decode(secret(32, 8));
  static final OrganisationId HOME = OrganisationId.ofSigningKey(AUTHORITY.verifyingKey().value());
  static final OrganisationId PARTNER = OrganisationId.ofSigningKey(DEVICE.verifyingKey().value());
  static final X25519Identity RECOVERY = X25519Identity.of(secret(32, 3));
  static final HybridIdentity HYBRID = HybridIdentity.of(secret(32, 5));
  static final MasterSeed MASTER = MasterSeed.decode(secret(32, 6));
  static final KemKeyPair DEVICE_KEM = KemKeyPair.decode(secret(32, 7));
  static final FileKey FILE_KEY = FileKey.of(secret(FileKey.LENGTH, 4));
  static final RoleId HEAD = new RoleId(1);
  static final RoleId SURGEON = new RoleId(2);
  static final RoleId NURSE = new RoleId(3);

  private Fixture() {}

  static Board board() {
    Pairing pairing = repeatable();
    Supplier<Bytes> point = () -> pairing.g1().pow(pairing.randomScalar()).encode();
    return new Board(
        HOME,
        new Board.Heading(
            "hospital",
            null,
            300,
            1,
            pairing.gt().encode(),
            point.get(),
            HYBRID.recipient().toString(),
            MASTER.releaseKey().publicKey().hash()),
        List.of(
            role(HEAD, "head", Set.of(), point),
            role(SURGEON, "Ärztin", Set.of(HEAD), point),
            role(NURSE, "nurse", Set.of(HEAD, SURGEON), point)),
        List.of(new Board.Partner(PARTNER, "institute", true, true)),
        List.of(space()));
  }

  static NameKey nameKey() {
    return new NameKey(secret(32, 9));
  }

  private static Space space() {
    Map<OrganisationId, Set<RoleId>> partners = Map.of(PARTNER, Set.of(HEAD, NURSE));
    return new Space(
        ID, "Étude", SURGEON, NURSE, true, partners, nameKey().hash(), EDITORS.verifyingKey());
  }

  /** The one at the top is retired. */
  private static Board.Role role(
      RoleId id, String name, Set<RoleId> seniors, Supplier<Bytes> point) {
    return new Board.Role(
        id,
        name,
        seniors.isEmpty(),
        seniors,
        point.get(),
        point.get(),
        MASTER.role(id).keyPair().publicKey().hash(),
        seniors.stream().collect(Collectors.toMap(x -> x, x -> MASTER.token(x, id))));
  }

  static Bytes certificate() {
    return new DeviceCertificate(HOME, "user-1", "surgeon", ID, DEVICE.verifyingKey())
        .sign(AUTHORITY);
  }

  /** The real pairing, but for its random scalars, which are always the same ones. */
  static Pairing repeatable() {
    Pairing real = Pairings.best();
    var count = new AtomicInteger();
    return (Pairing)
        Proxy.newProxyInstance(
            Pairing.class.getClassLoader(),
            new Class<?>[] {Pairing.class},
            (_, method, arguments) ->
                method.getName().equals("randomScalar")
                    ? real.scalarFromHash(Bytes.of(content(64, count.incrementAndGet())))
                    : method.invoke(real, arguments));
  }

  static byte[] content(int length, int seed) {
    byte[] content = new byte[length];
    new Random(seed).nextBytes(content);
    return content;
  }

  /** An input whose first byte chooses what the target does with the rest. */
  static byte[] choosing(int choice, Bytes rest) {
    return new Encoder().number(choice).fixed(rest).finish().toArray();
  }

  static int choice(byte[] input, int choices) {
    return input.length == 0 ? 0 : (input[0] & 0xff) % choices;
  }

  static Bytes rest(byte[] input) {
    return Bytes.of(input, Math.min(1, input.length), input.length);
  }

  private static Secret secret(int length, int seed) {
    return Secret.owning(content(length, seed));
  }
}
