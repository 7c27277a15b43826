package org.roleseal.ejb.seam.message;

import java.io.InputStream;
import java.util.List;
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

/**
 * All that an authority asks of its gateway. A record's name is the call's on the wire.
 *
 * @param <A> the type of the answer
 */
public sealed interface GatewayCall<A> {
  /** The side that answers. */
  interface Handler {
    Receipt serve(Deliver call);

    Done serve(Relay call);

    FileCount serve(CountStranded call);

    SignedBoard serve(FetchView call);

    KemKeys serve(FetchViewKeys call);

    SignedJointKey serve(JointKey call);

    KemKeys serve(FetchKemKeys call);

    Upload serve(BeginUpload call);

    Upload serve(UploadStatus call);

    Done serve(WritePart call, InputStream part);

    FileInfo serve(CommitUpload call);

    Done serve(AbortUpload call);
  }

  A servedBy(Handler handler, InputStream part);

  /** A step of ingest, which the authority takes in a user's name. */
  sealed interface ForUser<A> extends GatewayCall<A> {
    Named user();
  }

  record Deliver(Delivery delivery) implements GatewayCall<Receipt> {
    @Override
    public Receipt servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  record Relay(Bytes introduction, Bytes message) implements GatewayCall<Done> {
    @Override
    public Done servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  /** Counts the files that are sealed to a stranded role, and to no role here but unread ones. */
  record CountStranded(List<String> stranded, List<String> unread)
      implements GatewayCall<FileCount> {
    @Override
    public FileCount servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  /** Asks for a partner's current view, to seal a space's name key to its roles. */
  record FetchView(String partner) implements GatewayCall<SignedBoard> {
    @Override
    public SignedBoard servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  /** Asks for the public keys that such a view names by hash. */
  record FetchViewKeys(KemKeysRequest request) implements GatewayCall<KemKeys> {
    @Override
    public KemKeys servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  record JointKey(Named user, JointKeyRequest request) implements ForUser<SignedJointKey> {
    @Override
    public SignedJointKey servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  /** Asks for the public keys that a partner's view names by hash. */
  record FetchKemKeys(Named user, KemKeysRequest request) implements ForUser<KemKeys> {
    @Override
    public KemKeys servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  record BeginUpload(Named user, String name) implements ForUser<Upload> {
    @Override
    public Upload servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  record UploadStatus(Named user, String upload) implements ForUser<Upload> {
    @Override
    public Upload servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  /** The part follows unsigned: the header that ends the upload has the payload's digest. */
  record WritePart(Named user, String upload, int number) implements ForUser<Done> {
    @Override
    public Done servedBy(Handler handler, InputStream part) {
      return handler.serve(this, part);
    }
  }

  record CommitUpload(Named user, String upload, Commit commit) implements ForUser<FileInfo> {
    @Override
    public FileInfo servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }

  record AbortUpload(Named user, String upload) implements ForUser<Done> {
    @Override
    public Done servedBy(Handler handler, InputStream part) {
      return handler.serve(this);
    }
  }
}
