package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/** One η with its h, and one master seed. Old ones stay, so that old capsules can be refreshed. */
@Entity
@Table(name = "generation")
public class GenerationEntity {
  @Id private long id;
  private Bytes sealedEta;
  private @Nullable Bytes sealedMasterSeed;
  private Bytes h;

  protected GenerationEntity() {}

  public GenerationEntity(long id, Bytes sealedEta, Bytes sealedMasterSeed, Bytes h) {
    this.id = id;
    this.sealedEta = sealedEta;
    this.sealedMasterSeed = sealedMasterSeed;
    this.h = h;
  }

  public long id() {
    return id;
  }

  public Bytes sealedEta() {
    return sealedEta;
  }

  /** Absent if release 1 began the generation. */
  public @Nullable Bytes sealedMasterSeed() {
    return sealedMasterSeed;
  }

  public Bytes h() {
    return h;
  }
}
