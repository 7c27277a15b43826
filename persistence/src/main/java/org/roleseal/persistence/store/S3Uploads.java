package org.roleseal.persistence.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;

/** A bucket's multipart uploads. */
final class S3Uploads {
  private final S3Client s3;
  private final String bucket;
  private final S3Calls calls;

  S3Uploads(S3Client s3, String bucket, S3Calls calls) {
    this.s3 = s3;
    this.bucket = bucket;
    this.calls = calls;
  }

  void putInParts(String key, Spool first, InputStream rest) throws IOException {
    String upload = begin(key);
    try {
      List<String> receipts = new ArrayList<>();
      do {
        receipts.add(send(key, upload, receipts.size(), first));
      } while (first.fill(rest) > 0);
      complete(key, upload, receipts);
    } catch (IOException | RuntimeException e) {
      try {
        abort(key, upload);
      } catch (IOException too) {
        e.addSuppressed(too);
      }
      throw e;
    }
  }

  String begin(String key) throws IOException {
    return calls.make(() -> s3.createMultipartUpload(r -> r.bucket(bucket).key(key))).uploadId();
  }

  String send(String key, String upload, int number, Spool part) throws IOException {
    return calls
        .transfer(
            () ->
                s3.uploadPart(
                    r ->
                        r.bucket(bucket)
                            .key(key)
                            .uploadId(upload)
                            .partNumber(number + 1)
                            .contentMD5(part.md5()),
                    part.body()))
        .eTag();
  }

  void complete(String key, String upload, List<String> receipts) throws IOException {
    List<CompletedPart> parts =
        IntStream.range(0, receipts.size())
            .mapToObj(i -> CompletedPart.builder().partNumber(i + 1).eTag(receipts.get(i)).build())
            .toList();
    calls.make(
        () ->
            s3.completeMultipartUpload(
                r ->
                    r.bucket(bucket)
                        .key(key)
                        .uploadId(upload)
                        .multipartUpload(u -> u.parts(parts))));
  }

  void abort(String key, String upload) throws IOException {
    calls.remove(() -> s3.abortMultipartUpload(r -> r.bucket(bucket).key(key).uploadId(upload)));
  }
}
