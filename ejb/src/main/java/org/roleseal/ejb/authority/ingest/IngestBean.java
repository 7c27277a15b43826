package org.roleseal.ejb.authority.ingest;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Currency;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.ejb.Caller;
import org.roleseal.ejb.Callers;
import org.roleseal.ejb.HeapShare;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.ejb.seam.GatewayLink;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.settings.Settings;

/** Seals a posted file as a device would, and stores it in the caller's name. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class IngestBean {
  private static final int COMMIT_ATTEMPTS = 5;

  /** Each file on its way in holds one part in memory. */
  private static final HeapShare PARTS = new HeapShare(4, "files to seal");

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

  public FileInfo ingest(Order order, InputStream plaintext) throws IOException {
    if (!settings.ingest()) {
      throw Refusal.notAllowed(
          "This server does not take plaintext: use a client, or have its operator turn on the"
              + " setting ingest.");
    }
    Caller caller = callers.current();
    // A wrong role is refused before the file is read.
    boards(order).policy(order.roles());
    changes.run(change -> users.edit(change, caller.id(), caller.name()));
    Upload upload = gateway.beginUpload(order.name());
    try (HeapShare.Loan _ = PARTS.borrow(upload.partLength());
        FileKey key = FileKey.random()) {
      PartWriter parts = new PartWriter(gateway, upload);
      Payload.seal(key, plaintext, parts);
      return commit(caller, order, upload.id(), key, parts.finish());
    } catch (IOException | RuntimeException e) {
      gateway.abortUpload(upload.id());
      throw e;
    }
  }

  private FileInfo commit(Caller caller, Order order, String uploadId, FileKey key, Bytes digest) {
    for (int attempt = 1; ; attempt++) {
      Upload slot = gateway.upload(uploadId);
      Binding binding =
          Binding.of(
              key,
              new FileIdentity(
                  caller.id(), Names.checkFileName(order.name()), slot.fileId(), slot.version()),
              digest);
      try {
        return gateway.commit(
            uploadId,
            new Commit(
                slot.fileId(), slot.version(), header(caller, order, key, binding).encode()));
      } catch (Refusal e) {
        if (e.fault() != Fault.CONFLICT || attempt == COMMIT_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private Header header(Caller caller, Order order, FileKey key, Binding binding) {
    Boards boards = boards(order);
    Policy policy = boards.policy(order.roles());
    Encapsulation fresh =
        policy.roles().size() == 1
            ? enc.encapsulate(boards.home(), policy)
            : multiEnc.encapsulate(boards, policy);
    // A key for this one header, so that there is no standing key to steal.
    SigningKey once = SigningKey.generate();
    AuthoritySecrets secrets = keyring.secrets();
    Bytes certificate =
        new DeviceCertificate(secrets.id(), caller.id(), caller.name(), null, once.verifyingKey())
            .sign(secrets.signingKey());
    return Author.header(
        new Author(once, certificate).seal(fresh, key, Instant.now(), order.expires(), binding),
        key,
        boards.home());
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

  private static Board current(SignedBoard signed, Function<Bytes, Board> verify) {
    return Optional.ofNullable(signed.board())
        .map(verify)
        .filter(
            board ->
                Currency.verify(signed.currency(), board.organisation())
                    .covers(board, Instant.now()))
        .orElseThrow(
            () ->
                Refusal.unreachable(
                    "The gateway has no current board to seal with: try again later."));
  }
}
