package org.roleseal.persistence.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.outbound.CircuitBreaker;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.ContentRange;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.settings.BucketSettings;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;

/** A store in an S3 bucket. A draft is a multipart upload, and a receipt is a part's ETag. */
final class S3Store implements Store {
  private final S3Client s3;
  private final String bucket;
  private final String prefix;
  private final S3Calls calls;
  private final S3Uploads uploads;

  S3Store(BucketSettings settings) {
    s3 = S3Clients.of(settings);
    bucket = settings.name();
    prefix = settings.prefix();
    calls = new S3Calls(settings, this::probe);
    uploads = new S3Uploads(s3, bucket, calls);
  }

  @Override
  public void check() throws IOException {
    calls.make(() -> s3.listObjectsV2(r -> r.bucket(bucket).prefix(prefix).maxKeys(1)));
  }

  private void probe() {
    s3.listObjectsV2(
        r ->
            r.bucket(bucket)
                .prefix(prefix)
                .maxKeys(1)
                .overrideConfiguration(c -> c.apiCallTimeout(CircuitBreaker.PROBE_PATIENCE)));
  }

  @Override
  public Draft begin(String objectId) throws IOException {
    return new Draft(objectId, uploads.begin(key(objectId, Piece.PAYLOAD)));
  }

  @Override
  public String write(Draft draft, int number, InputStream part) throws IOException {
    try (Spool spool = new Spool()) {
      spool.fill(part);
      if (part.read() >= 0) {
        throw new IllegalArgumentException("A part has at most " + PART_LENGTH + " bytes.");
      }
      return uploads.send(key(draft), draft.handle(), number, spool);
    }
  }

  @Override
  public void finish(Draft draft, List<String> receipts, long length, Bytes header)
      throws IOException {
    if (receipts.isEmpty()) {
      // S3 completes no upload without a part.
      uploads.abort(key(draft), draft.handle());
      put(draft.objectId(), Piece.PAYLOAD, InputStream.nullInputStream());
    } else {
      try {
        uploads.complete(key(draft), draft.handle(), receipts);
      } catch (NoSuchFileException _) {
        // It may be complete already, if the answer to that was lost.
      }
    }
    // Some services answer a repeated completion with success, whatever parts it names.
    if (length(key(draft)) != length) {
      throw new NoSuchFileException(draft.objectId(), null, "It was finished with other parts.");
    }
    put(draft.objectId(), Piece.HEADER, new ByteArrayInputStream(header.toArray()));
  }

  @Override
  public void abort(Draft draft) throws IOException {
    uploads.abort(key(draft), draft.handle());
  }

  @Override
  public List<Draft> hiddenDrafts(Instant begunBefore) throws IOException {
    // The whole bucket is listed, as MinIO takes a prefix here for one object's key.
    return calls.make(
        () ->
            s3.listMultipartUploadsPaginator(r -> r.bucket(bucket)).uploads().stream()
                .filter(upload -> upload.initiated().isBefore(begunBefore))
                .flatMap(
                    upload ->
                        name(upload.key()).stream()
                            .map(name -> new Draft(name.objectId(), upload.uploadId())))
                .toList());
  }

  @Override
  public void put(String objectId, Piece piece, InputStream content) throws IOException {
    String key = key(objectId, piece);
    try (Spool spool = new Spool()) {
      if (spool.fill(content) < PART_LENGTH) {
        calls.make(
            () ->
                s3.putObject(r -> r.bucket(bucket).key(key).contentMD5(spool.md5()), spool.body()));
      } else {
        uploads.putInParts(key, spool, content);
      }
    }
  }

  @Override
  public void putAll(List<Whole> objects) throws IOException {
    Together.each(objects, one -> put(one.objectId(), one.piece(), one.content().stream()));
  }

  @Override
  public Store.Content read(String objectId, Piece piece, @Nullable ByteRange range)
      throws IOException {
    String key = key(objectId, piece);
    return calls.make(
        () -> {
          try {
            return content(
                s3.getObject(r -> r.bucket(bucket).key(key).range(Objects.toString(range, null))));
          } catch (S3Exception e) {
            if (e.statusCode() != 416) {
              throw e;
            }
            long length = s3.headObject(r -> r.bucket(bucket).key(key)).contentLength();
            return new Store.Content(length, length, InputStream.nullInputStream());
          }
        });
  }

  @Override
  public void list(Visitor visitor) throws IOException {
    Iterator<S3Object> objects =
        calls.make(
            () ->
                s3.listObjectsV2Paginator(r -> r.bucket(bucket).prefix(prefix))
                    .contents()
                    .iterator());
    while (calls.make(objects::hasNext)) {
      S3Object object = calls.make(objects::next);
      ObjectName name = name(object.key()).orElse(null);
      if (name != null) {
        visitor.visit(
            new Entry(name.objectId(), name.piece(), object.size(), object.lastModified()));
      }
    }
  }

  @Override
  public void delete(String objectId) throws IOException {
    for (Piece piece : Piece.values()) {
      calls.remove(() -> s3.deleteObject(r -> r.bucket(bucket).key(key(objectId, piece))));
    }
  }

  @Override
  public void close() {
    s3.close();
  }

  private long length(String key) throws IOException {
    return calls.make(() -> s3.headObject(r -> r.bucket(bucket).key(key))).contentLength();
  }

  private static Store.Content content(ResponseInputStream<GetObjectResponse> answer) {
    long sent = answer.response().contentLength();
    InputStream bytes = new S3Download(answer, sent);
    return ContentRange.parse(answer.response().contentRange())
        .map(span -> new Store.Content(span.total(), span.first(), bytes))
        .orElseGet(() -> new Store.Content(sent, 0, bytes));
  }

  private String key(Draft draft) {
    return key(draft.objectId(), Piece.PAYLOAD);
  }

  private String key(String objectId, Piece piece) {
    return prefix + new ObjectName(objectId, piece).path();
  }

  private Optional<ObjectName> name(String key) {
    return key.startsWith(prefix)
        ? ObjectName.parse(key.substring(prefix.length()))
        : Optional.empty();
  }
}
