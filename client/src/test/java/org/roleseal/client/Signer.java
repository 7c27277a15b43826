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
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.signing.SigningKey;

/** An authority's signing key, with what it would sign. */
public final class Signer {
  public final SigningKey key = SigningKey.generate();
  public final OrganisationId id = OrganisationId.ofSigningKey(key.verifyingKey().value());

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
    return signed(unsigned(epoch).viewFor(viewer.id, Set.of(new RoleId(1))), until);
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
    return new DeviceKeys(deviceId, certificate.sign(key), List.of());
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
    Pairing pairing = Pairings.best();
    Bytes point = pairing.g1().encode();
    var heading = new Board.Heading("hospital", null, epoch, 0, pairing.gt().encode(), point, null);
    var nurse = new Board.Role(new RoleId(1), "nurse", false, Set.of(), point, point);
    return new Board(id, heading, List.of(nurse), List.of(partners));
  }

  private SignedBoard signed(Board board, Instant until) {
    return new SignedBoard(
        id.toString(), board.sign(key), new Validity(board.epoch(), until).sign(key));
  }
}
