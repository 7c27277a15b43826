package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;

/** An erasure that one partner is to be told of, until it confirms. */
@Entity
@Table(name = "erasure_notice")
public class ErasureNoticeEntity {
  @Id private String id;
  private String erasureId;
  private String partnerId;
  private Bytes introduction;
  private @Nullable Instant confirmed;

  protected ErasureNoticeEntity() {}

  ErasureNoticeEntity(String erasureId, Bytes introduction) {
    this.erasureId = erasureId;
    this.introduction = introduction;
    partnerId = Introduction.verify(introduction).id().toString();
    id = erasureId + partnerId;
  }

  public String id() {
    return id;
  }

  public String erasureId() {
    return erasureId;
  }

  public Introduction partner() {
    return Introduction.verify(introduction);
  }

  ErasureInfo.PartnerConfirmation read() {
    return new ErasureInfo.PartnerConfirmation(partnerId, partner().name(), confirmed);
  }
}
