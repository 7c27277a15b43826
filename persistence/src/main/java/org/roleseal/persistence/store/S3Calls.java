package org.roleseal.persistence.store;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Set;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Makes calls to a bucket, and gives S3's failures as a store's. */
final class S3Calls {
  /** S3's codes for an object, upload or part that it does not have. */
  private static final Set<String> MISSING = Set.of("NoSuchKey", "NoSuchUpload", "InvalidPart");

  @FunctionalInterface
  interface Call<T> {
    T make() throws IOException;
  }

  private final String bucket;

  S3Calls(String bucket) {
    this.bucket = bucket;
  }

  void remove(Call<?> removal) throws IOException {
    try {
      make(removal);
    } catch (NoSuchFileException _) {
      // It is gone already.
    }
  }

  <T> T make(Call<T> call) throws IOException {
    try {
      return call.make();
    } catch (SdkException e) {
      if (e instanceof S3Exception refusal
          && MISSING.contains(String.valueOf(refusal.awsErrorDetails().errorCode()))) {
        throw new NoSuchFileException(bucket, null, refusal.getMessage());
      }
      throw new StoreUnreachableException(
          "The store in the bucket %s cannot be reached (%s): check it and the s3- settings."
              .formatted(bucket, e.getMessage()),
          e);
    }
  }
}
