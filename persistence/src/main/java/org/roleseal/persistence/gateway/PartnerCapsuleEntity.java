package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.roleseal.api.wire.federation.NamedFiles.NamedFile;

/** The stored file that a partner's capsule was made for, as that partner reported it. */
@Entity
@Table(name = "partner_capsule")
public class PartnerCapsuleEntity {
  @Id private String capsuleId;
  private String fileId;
  private String fileName;
  private long version;

  protected PartnerCapsuleEntity() {}

  PartnerCapsuleEntity(NamedFile file) {
    this.capsuleId = file.capsuleId().hex();
    this.fileId = file.fileId();
    this.fileName = file.name();
    this.version = file.version();
  }

  NamedFile read() {
    return new NamedFile(Keys.capsule(capsuleId), fileId, fileName, version);
  }
}
