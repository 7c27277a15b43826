package org.roleseal.ejb.seam;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.roleseal.api.Side;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.KemKeys;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.ejb.access.ActingUser;
import org.roleseal.ejb.database.Disk;
import org.roleseal.ejb.gateway.InboxBean;
import org.roleseal.ejb.gateway.federation.PartnerPort;
import org.roleseal.ejb.gateway.files.Commits;
import org.roleseal.ejb.gateway.files.Strandings;
import org.roleseal.ejb.gateway.files.Uploads;
import org.roleseal.ejb.gateway.sealing.KemKeysBean;
import org.roleseal.ejb.gateway.sealing.RolePubKeyUpdateBean;
import org.roleseal.ejb.gateway.sealing.ViewsForTheAuthority;
import org.roleseal.ejb.seam.message.Done;
import org.roleseal.ejb.seam.message.FileCount;
import org.roleseal.ejb.seam.message.GatewayCall;
import org.roleseal.ejb.seam.message.Receipt;

/** Where a call from the authority enters the gateway, in one process or over HTTP. */
@ApplicationScoped
class GatewayDispatcher implements GatewayCall.Handler {
  @Inject private InboxBean inbox;
  @Inject private Disk disk;
  @Inject private PartnerPort partners;
  @Inject private RolePubKeyUpdateBean jointKeys;
  @Inject private KemKeysBean kemKeys;
  @Inject private ViewsForTheAuthority views;
  @Inject private Uploads uploads;
  @Inject private Commits commits;
  @Inject private Strandings strandings;

  @Override
  public Receipt serve(GatewayCall.Deliver call) {
    Receipt receipt = inbox.apply(call.delivery());
    if (!call.delivery().entries().isEmpty()) {
      // The authority forgets what is confirmed, so a power cut must not take it back.
      disk.sync(Side.GATEWAY);
    }
    return receipt;
  }

  @Override
  public Done serve(GatewayCall.Relay call) {
    return Done.after(
        () -> partners.relay(Introduction.verify(call.introduction()), call.message()));
  }

  @Override
  public FileCount serve(GatewayCall.CountStranded call) {
    return new FileCount(strandings.count(call.stranded(), call.unread()));
  }

  @Override
  public SignedBoard serve(GatewayCall.FetchView call) {
    return views.view(call.partner());
  }

  @Override
  public KemKeys serve(GatewayCall.FetchViewKeys call) {
    return views.keys(call.request());
  }

  @Override
  public SignedJointKey serve(GatewayCall.JointKey call) {
    return forUser(call, _ -> jointKeys.jointKey(call.request()));
  }

  @Override
  public KemKeys serve(GatewayCall.FetchKemKeys call) {
    return forUser(call, _ -> kemKeys.forWriter(call.request()));
  }

  @Override
  public Upload serve(GatewayCall.BeginUpload call) {
    return forUser(call, owner -> uploads.begin(owner, call.name(), 0));
  }

  @Override
  public Upload serve(GatewayCall.UploadStatus call) {
    return forUser(call, owner -> uploads.status(owner, call.upload()));
  }

  @Override
  public Done serve(GatewayCall.WritePart call, InputStream part) {
    return forUser(
        call, owner -> Done.after(() -> write(owner, call.upload(), call.number(), part)));
  }

  @Override
  public FileInfo serve(GatewayCall.CommitUpload call) {
    return forUser(call, owner -> commits.commit(owner, call.upload(), call.commit()));
  }

  @Override
  public Done serve(GatewayCall.AbortUpload call) {
    return forUser(call, owner -> Done.after(() -> uploads.abort(owner, call.upload())));
  }

  /** Does a step of ingest in the name of its user, whose id the work is given. */
  private static <A> A forUser(GatewayCall.ForUser<A> step, Function<String, A> work) {
    return ActingUser.inTheNameOf(step.user(), () -> work.apply(step.user().id()));
  }

  private void write(String owner, String upload, int number, InputStream part) {
    try {
      uploads.write(owner, upload, number, part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
