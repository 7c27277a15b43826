package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** The header that a version is to get. A version has one at most, so they cannot pile up. */
@Entity
@Table(name = "replacement")
@SuppressWarnings("UnusedVariable") // Only queries read it.
public class ReplacementEntity {
  @Id private String objectId;
  private String fileId;
  private String rewriteId;
  private Bytes header;
  private @Nullable String uploadId;
  private Instant sent;

  protected ReplacementEntity() {}

  public ReplacementEntity(
      VersionEntity version,
      String rewriteId,
      Bytes header,
      @Nullable String uploadId,
      Instant now) {
    this.objectId = version.objectId();
    this.fileId = version.fileId();
    this.rewriteId = rewriteId;
    this.header = header;
    this.uploadId = uploadId;
    this.sent = now;
  }
}
