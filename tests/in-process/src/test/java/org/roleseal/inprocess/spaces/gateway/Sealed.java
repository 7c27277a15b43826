package org.roleseal.inprocess.spaces.gateway;

import static org.roleseal.inprocess.spaces.gateway.Practice.ok;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.inprocess.Organisation;

/** A payload under its own file key. */
record Sealed(FileKey key, Bytes payload, Bytes digest) {
  static Sealed of(int length) throws IOException {
    FileKey key = FileKey.random();
    var out = new ByteArrayOutputStream();
    Payload.seal(key, new ByteArrayInputStream(new byte[length]), out);
    var digest = new PayloadDigest();
    digest.update(out.toByteArray(), 0, out.size());
    return new Sealed(key, Bytes.of(out.toByteArray()), digest.root());
  }

  /** Returns the id of the upload that holds it. */
  String send(Organisation home, String account, String name, String spaceId) {
    String id =
        ok(home.call(account, "/gateway/uploads")
                .post(new UploadRequest(name, null, null, spaceId)))
            .as(Upload.class)
            .id();
    ok(
        home.call(account, "/gateway/uploads/" + id + "/parts/0")
            .header("Content-Type", "application/octet-stream")
            .send("PUT", BodyPublishers.ofByteArray(payload.toArray())));
    return id;
  }
}
