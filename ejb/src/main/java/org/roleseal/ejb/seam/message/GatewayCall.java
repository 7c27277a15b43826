package org.roleseal.ejb.seam.message;

import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.crypto.Bytes;

/** All that an authority asks of its gateway. A record's name is the call's on the wire. */
public sealed interface GatewayCall {
  /** A step of ingest, which the authority takes in a user's name. */
  sealed interface ForUser extends GatewayCall {
    Named user();
  }

  record Deliver(Delivery delivery) implements GatewayCall {}

  record Relay(Bytes introduction, Bytes message) implements GatewayCall {}

  record JointKey(Named user, JointKeyRequest request) implements ForUser {}

  record BeginUpload(Named user, String name) implements ForUser {}

  record UploadStatus(Named user, String upload) implements ForUser {}

  /** The part follows unsigned: the header that ends the upload has the payload's digest. */
  record WritePart(Named user, String upload, int number) implements ForUser {}

  record CommitUpload(Named user, String upload, Commit commit) implements ForUser {}

  record AbortUpload(Named user, String upload) implements ForUser {}
}
