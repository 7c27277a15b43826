package org.roleseal.ejb.authority.ingest;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.protocol.UploadProtocol;
import org.roleseal.api.protocol.UploadingParty;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.postquantum.PolicyKeys;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.MarkKey;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.limits.HeapShare;
import org.roleseal.ejb.limits.Spooled;
import org.roleseal.ejb.seam.GatewayLink;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.settings.Settings;

/** Seals a posted file as a device would, and stores it in the caller's name. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class IngestBean {
  /** What each named role adds to a header, and about what its public key takes. */
  private static final int BYTES_PER_ROLE = 1600;

  private static final int ROLES_THAT_NEVER_WAIT = 40;
  private static final HeapShare POLICIES = new HeapShare(32, "files for many roles");

  /** What the caller asks for. */
  public record Order(String name, List<String> roles, @Nullable Instant expires) {}

  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private Keyring keyring;
  @Inject private OrganisationRecords organisation;
  @Inject private Users users;
  @Inject private Changes changes;

  @Inject private EncBean enc;
  @Inject private MultiEncBean multiEnc;
  @Inject private GatewayLink gateway;
  @Inject private InstantSource clock;

  public FileInfo ingest(Order order, InputStream plaintext) throws IOException {
    if (!settings.ingest()) {
      throw Refusal.notAllowed(
          "This server does not take plaintext: use a client, or have its operator turn on the"
              + " setting ingest.");
    }
    Caller caller = callers.current();
    String name = Names.checkFileName(order.name());
    try (HeapShare.Loan _ = roomFor(order.roles())) {
      return new IngestingAuthority(gateway, caller.id(), () -> keys(caller, order), clock)
          .uploading(name)
          .store(() -> begin(caller, name), (upload, key) -> send(upload, key, plaintext));
    }
  }

  private static HeapShare.Loan roomFor(List<String> roles) {
    return roles.size() <= ROLES_THAT_NEVER_WAIT
        ? () -> {}
        : POLICIES.borrow((long) roles.size() * BYTES_PER_ROLE);
  }

  private Upload begin(Caller caller, String name) {
    changes.run(change -> users.edit(change, caller.id(), caller.name()));
    return gateway.beginUpload(name);
  }

  private UploadProtocol.Sent send(Upload upload, FileKey key, InputStream plaintext)
      throws IOException {
    try (Spooled part = new Spooled()) {
      PartWriter parts = new PartWriter(gateway, upload, part);
      MessageDigest content = MarkKey.contentDigest();
      Payload.seal(key, new DigestInputStream(plaintext, content), parts);
      return new UploadProtocol.Sent(parts.finish(), Optional.of(Bytes.of(content.digest())));
    }
  }

  private UploadingParty.Keys keys(Caller caller, Order order) {
    Boards boards = boards(order);
    Policy policy = boards.policy(order.roles());
    Instant expires = Sealer.checkInFuture(order.expires(), clock.instant());
    PolicyKeys keys = boards.policyKeys(policy, kemKeys(boards.kemKeysFor(policy)));
    var sealer =
        new Sealer(author(caller), boards.home(), () -> encapsulate(boards, policy), keys, expires);
    MasterSeed seed = keyring.requireMasterSeed(keyring.currentGeneration());
    return new UploadingParty.Keys(sealer, Optional.of(new MarkKey(seed.markKey(caller.id()))));
  }

  /** The boards sign these hashes, so the gateway cannot put keys of its own in their place. */
  private KemKeyRing kemKeys(Map<OrganisationId, List<Bytes>> wanted) {
    List<Bytes> keys = new ArrayList<>();
    wanted.forEach(
        (owner, hashes) ->
            hashes.stream()
                .gather(Gatherers.windowFixed(KemKeysRequest.MAX_HASHES))
                .map(some -> gateway.kemKeys(new KemKeysRequest(owner.toString(), some)))
                .forEach(answer -> keys.addAll(answer.keys())));
    return new KemKeyRing(keys);
  }

  private Encapsulation encapsulate(Boards boards, Policy policy) {
    return policy.roles().size() == 1
        ? enc.encapsulate(boards.home(), policy)
        : multiEnc.encapsulate(boards, policy);
  }

  /** A key for one header, so that there is no standing key to steal. */
  private Author author(Caller caller) {
    SigningKey once = SigningKey.generate();
    AuthoritySecrets secrets = keyring.secrets();
    return new Author(
        once,
        new DeviceCertificate(secrets.id(), caller.id(), caller.name(), null, once.verifyingKey())
            .sign(secrets.signingKey()));
  }

  /** They come from the gateway, so they are checked as any writer checks them. */
  private Boards boards(Order order) {
    OrganisationId home = keyring.secrets().id();
    long epoch = organisation.get().epoch();
    SignedJointKey signed = gateway.jointKey(new JointKeyRequest(order.roles(), Map.of()));
    Board own = current(signed.home(), bytes -> Board.verify(bytes, home));
    if (own.epoch() < epoch) {
      throw Refusal.unreachable("The gateway does not have the latest board yet: try again.");
    }
    return new Boards(
        own,
        signed.partners().stream()
            .map(
                view ->
                    current(
                        view,
                        bytes ->
                            Board.verifyView(
                                bytes, OrganisationId.parse(view.organisationId()), home)))
            .toList());
  }

  private Board current(SignedBoard signed, Function<Bytes, Board> verify) {
    return Optional.ofNullable(signed.board())
        .map(verify)
        .filter(
            board ->
                Validity.verify(signed.currency(), board.organisation())
                    .covers(board, clock.instant()))
        .orElseThrow(
            () ->
                Refusal.unreachable(
                    "The gateway has no current board to seal with: try again later."));
  }
}
