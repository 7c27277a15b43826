package org.roleseal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.client.http.Issuer;
import org.roleseal.client.session.Device;
import org.roleseal.client.session.Session;
import org.roleseal.client.signin.Credentials;
import org.roleseal.client.signin.SignIn;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.device.DeviceIdentity;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/** An authority's signing key, with what it would sign. */
public final class Signer {
  static final RoleId NURSE = new RoleId(1);

  public final SigningKey key = SigningKey.generate();
  public final OrganisationId id = OrganisationId.ofSigningKey(key.verifyingKey().value());
  public final MasterSeed seed = MasterSeed.generate();

  /** An address on this machine at which nothing listens. */
  static String closedAddress() throws IOException {
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return "http://127.0.0.1:" + socket.getLocalPort();
    }
  }

  public SignedBoard board(long epoch, Instant until, Board.Partner... partners) {
    return signed(unsigned(epoch, partners), until);
  }

  public SignedBoard view(Signer viewer, long epoch, Instant until) {
    return signed(unsigned(epoch).viewFor(viewer.id, Set.of(NURSE)), until);
  }

  /** As release 1 signed it, for a partner or, with none, for itself. */
  SignedBoard ofRelease1(Signer viewer, long epoch, Instant until) {
    Pairing pairing = Pairings.best();
    Bytes point = pairing.g1().encode();
    Encoder body = new Encoder().text("hospital");
    body.optional(viewer, (out, other) -> out.fixed(other.id.value())).number(epoch).number(0);
    body.bytes(pairing.gt().encode()).bytes(point).flag(false).number(1);
    body.fixed(NURSE.encode()).optional("nurse", Encoder::text).flag(false).number(0);
    body.bytes(point).bytes(point).number(0);
    return new SignedBoard(
        id.toString(),
        Statement.sign(key, Label.BOARD, body),
        new Validity(epoch, until).sign(key));
  }

  Bytes kemKey(RoleId role) {
    return seed.role(role).keyPair().publicKey().value();
  }

  /** The keys that {@link #board} names. */
  KemKeys kemKeys() {
    return new KemKeys(List.of(kemKey(NURSE), seed.releaseKey().publicKey().value()));
  }

  /** A role with no senior, whose classical keys open nothing. */
  Board.Role role(RoleId role, String name) {
    Bytes point = Pairings.best().g1().encode();
    return new Board.Role(
        role, name, false, Set.of(), point, point, KemPublicKey.hashOf(kemKey(role)), Map.of());
  }

  Board unsigned(long epoch, List<Board.Role> roles, Board.Partner... partners) {
    Pairing pairing = Pairings.best();
    Bytes h = pairing.g1().encode();
    Bytes release = seed.releaseKey().publicKey().hash();
    var heading =
        new Board.Heading("hospital", null, epoch, 0, pairing.gt().encode(), h, null, release);
    return new Board(id, heading, roles, List.of(partners));
  }

  Account account(String user, String address) {
    return new Account("hospital", id.toString(), address, address, "UTC", user, "id/" + user);
  }

  DeviceKeys issue(Device.Stored device, Account account) {
    DeviceIdentity identity = device.identity();
    String deviceId = identity.id(Pairings.best());
    var certificate =
        new DeviceCertificate(
            id, account.userId(), account.user(), deviceId, identity.signingKey().verifyingKey());
    return new DeviceKeys(deviceId, certificate.sign(key), List.of(), null);
  }

  /** Leaves the profile as a login would, at servers that are down since. */
  Session signIn(Profile profile, String user) throws IOException {
    String address = closedAddress();
    Account account = account(user, address);
    Session session = SignIn.session(profile.store(), account, InstantSource.system());
    Device.Stored device = session.device().storedOrNew();
    session.device().keep(device, issue(device, account));
    var token =
        new Credentials.AccessToken(
            Secret.owning("token".getBytes(UTF_8)), Instant.now().plusSeconds(3600));
    var issuer = new Issuer(address, address, address);
    SignIn.of(
            account,
            new Credentials(issuer, "cli", false, Secret.random(8), Map.of(Side.GATEWAY, token)))
        .save(profile.store());
    return session;
  }

  private Board unsigned(long epoch, Board.Partner... partners) {
    return unsigned(epoch, List.of(role(NURSE, "nurse")), partners);
  }

  SignedBoard signed(Board board, Instant until) {
    return new SignedBoard(
        id.toString(), board.sign(key), new Validity(board.epoch(), until).sign(key));
  }
}
