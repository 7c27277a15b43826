package org.roleseal.ejb.seam;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.roleseal.api.Side;
import org.roleseal.api.audit.Named;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.seam.message.Delivery;
import org.roleseal.ejb.seam.message.Done;
import org.roleseal.ejb.seam.message.FileCount;
import org.roleseal.ejb.seam.message.GatewayCall;
import org.roleseal.ejb.seam.message.Receipt;
import org.roleseal.settings.Settings;

/** All that the authority asks of its gateway. The steps of ingest are in the caller's name. */
@ApplicationScoped
@Transactional(Transactional.TxType.NEVER)
public class GatewayLink {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private GatewayDispatcher dispatcher;
  @Inject private PeerHttp peer;

  public Receipt deliver(Delivery delivery) {
    return ask(new GatewayCall.Deliver(delivery), Receipt.class);
  }

  /** Carries a signed message to the organisation that this introduction names. */
  public void relay(Bytes introduction, Bytes message) {
    ask(new GatewayCall.Relay(introduction, message), Done.class);
  }

  public long countStranded(Set<RoleId> stranded, Set<RoleId> unread) {
    return ask(new GatewayCall.CountStranded(ids(stranded), ids(unread)), FileCount.class).files();
  }

  public SignedBoard view(OrganisationId partner) {
    return ask(new GatewayCall.FetchView(partner.toString()), SignedBoard.class);
  }

  public KemKeys viewKeys(KemKeysRequest request) {
    return ask(new GatewayCall.FetchViewKeys(request), KemKeys.class);
  }

  public SignedJointKey jointKey(JointKeyRequest request) {
    return ask(new GatewayCall.JointKey(user(), request), SignedJointKey.class);
  }

  public KemKeys kemKeys(KemKeysRequest request) {
    return ask(new GatewayCall.FetchKemKeys(user(), request), KemKeys.class);
  }

  public Upload beginUpload(String name) {
    return ask(new GatewayCall.BeginUpload(user(), name), Upload.class);
  }

  public Upload upload(String uploadId) {
    return ask(new GatewayCall.UploadStatus(user(), uploadId), Upload.class);
  }

  /** The part is the buffer's array up to its position. */
  public void writePart(String uploadId, int number, ByteBuffer part) {
    ask(new GatewayCall.WritePart(user(), uploadId, number), part, Done.class);
  }

  public FileInfo commit(String uploadId, Commit commit) {
    return ask(new GatewayCall.CommitUpload(user(), uploadId, commit), FileInfo.class);
  }

  public void abortUpload(String uploadId) {
    ask(new GatewayCall.AbortUpload(user(), uploadId), Done.class);
  }

  private static List<String> ids(Set<RoleId> roles) {
    return roles.stream().map(RoleId::toString).toList();
  }

  private Named user() {
    Caller caller = callers.current();
    return new Named(caller.id(), caller.name());
  }

  private <A> A ask(GatewayCall<A> call, Class<A> answer) {
    return ask(call, ByteBuffer.allocate(0), answer);
  }

  private <A> A ask(GatewayCall<A> call, ByteBuffer part, Class<A> answer) {
    return settings.zone().runs(Side.GATEWAY)
        ? call.servedBy(dispatcher, PeerHttp.written(part))
        : peer.ask(call, part, answer);
  }
}
