package org.roleseal.persistence.store;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Set;
import org.roleseal.api.outbound.CircuitBreaker;
import org.roleseal.settings.BucketSettings;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Makes calls to a bucket, and gives S3's failures as a store's. */
final class S3Calls {
  /** S3's codes for an object, upload or part that it does not have. */
  private static final Set<String> MISSING = Set.of("NoSuchKey", "NoSuchUpload", "InvalidPart");

  private static final int CALLS = 32;

  /** Every request of a busy server may need the store, so each may wait while it answers. */
  private static final int WAITING = 1024;

  @FunctionalInterface
  interface Call<T> {
    T make() throws IOException;
  }

  private final String bucket;
  private final String route;
  private final CircuitBreaker breaker;

  /** The probe is a cheap call that gives up within {@link CircuitBreaker#PROBE_PATIENCE}. */
  S3Calls(BucketSettings bucket, Runnable probe) {
    this.bucket = bucket.name();
    this.route = S3Clients.proxy(bucket).map(proxy -> " through " + proxy).orElse("");
    this.breaker = new CircuitBreaker(CALLS, WAITING, () -> answers(probe));
  }

  void remove(Call<?> removal) throws IOException {
    try {
      make(removal);
    } catch (NoSuchFileException _) {
      // It is gone already.
    }
  }

  <T> T make(Call<T> call) throws IOException {
    return make(breaker::acquire, call);
  }

  /** Runs the call for a part of an upload, whose duration depends on the link to the bucket. */
  <T> T transfer(Call<T> call) throws IOException {
    return make(breaker::acquireUncounted, call);
  }

  private <T> T make(Call<CircuitBreaker.Permit> admission, Call<T> call) throws IOException {
    CircuitBreaker.Permit permit;
    try {
      permit = admission.make();
    } catch (CircuitBreaker.Rejected e) {
      throw unreachable(e);
    }
    boolean answered = false;
    try {
      T answer = call.make();
      answered = true;
      return answer;
    } catch (SdkException e) {
      answered = e instanceof S3Exception;
      if (e instanceof S3Exception refusal
          && MISSING.contains(String.valueOf(refusal.awsErrorDetails().errorCode()))) {
        throw new NoSuchFileException(bucket, null, refusal.getMessage());
      }
      throw unreachable(e);
    } finally {
      permit.end(answered);
    }
  }

  private static boolean answers(Runnable probe) {
    try {
      probe.run();
      return true;
    } catch (SdkException e) {
      return e instanceof S3Exception;
    }
  }

  private StoreUnreachableException unreachable(Exception cause) {
    return new StoreUnreachableException(
        "The store in the bucket %s cannot be reached%s (%s): check it and the s3- settings."
            .formatted(bucket, route, cause.getMessage()),
        cause);
  }
}
