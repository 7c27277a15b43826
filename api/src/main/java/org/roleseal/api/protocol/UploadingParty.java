package org.roleseal.api.protocol;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.stanza.MarkKey;

/** Whoever takes the steps of an {@link UploadProtocol}: a device, or the authority on ingest. */
public interface UploadingParty {
  /** What a header and its content mark are made with. */
  record Keys(Sealer sealer, Optional<MarkKey> marks) {}

  @FunctionalInterface
  interface UploadCheck {
    void check(Upload upload) throws IOException;
  }

  String ownerId();

  /** Keys from recent boards, or if {@code renewed} from boards that are fetched now. */
  Keys keys(boolean renewed) throws IOException;

  /** The date for a header of this file. */
  Instant dateFor(String fileId) throws IOException;

  /** The gateway's answer, unchecked. */
  Upload status(String uploadId) throws IOException;

  /** The gateway's answer, unchecked. */
  FileInfo commit(String uploadId, Commit commit) throws IOException;

  /** Is told that the gateway has taken a commit, whose header has this date. */
  default void committed(Commit commit, Instant dated, FileInfo answer) throws IOException {}

  void abort(String uploadId) throws IOException;

  /** Whether this is the gateway's refusal of a commit whose header must be made again. */
  boolean isConflict(Exception failure);

  /**
   * A check against what the party remembers of the name now. It is taken before each question to
   * the gateway, as another thread may learn of a later version meanwhile.
   */
  UploadCheck remembered() throws IOException;
}
