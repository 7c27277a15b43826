package org.roleseal.client.writing;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.UploadProtocol;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.envelope.Payload;

/** Sends a payload in one run, which cannot be resumed, and commits it. */
final class Sending {
  private static final int WORTH_RESUMING = 16 << 20;

  private Sending() {}

  static boolean isWorthResuming(SourceFile source) {
    return source.found().isRegularFile() && source.size() >= WORTH_RESUMING;
  }

  static FileInfo store(UploadSteps steps, SourceFile source, Meter meter) throws IOException {
    meter.rewind(0);
    try (InputStream plaintext = source.open(meter)) {
      return store(steps, plaintext, source.found().isRegularFile() ? source.size() : null, meter);
    }
  }

  /** The stream passes the meter already. */
  static FileInfo store(UploadSteps steps, InputStream plaintext, @Nullable Long size, Meter meter)
      throws IOException {
    return steps.store(
        size,
        (upload, key) -> {
          try (PartStream parts =
              new PartStream(
                  upload.partLength(), (number, part) -> steps.sendPart(upload, number, part))) {
            Payload.seal(key, plaintext, parts);
            return new UploadProtocol.Sent(parts.finish(), meter.hashIfKept());
          }
        });
  }
}
