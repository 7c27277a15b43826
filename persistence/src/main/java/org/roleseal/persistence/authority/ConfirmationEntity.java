package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.roleseal.api.audit.Named;
import org.roleseal.api.history.ReviewedMember;
import org.roleseal.crypto.naming.RoleId;

/** The last time that a reviewer confirmed one member of a role. */
@Entity
@Table(name = "member_confirmation")
public class ConfirmationEntity {
  @Id private String id;

  @SuppressWarnings("UnusedVariable") // Queries read it.
  private long roleId;

  private String userId;
  private String reviewerId;
  private String reviewerName;
  private Instant confirmed;
  private String digest;

  protected ConfirmationEntity() {}

  public ConfirmationEntity(
      RoleId role, String userId, Named reviewer, Instant now, String digest) {
    this.id = role + "/" + userId;
    this.roleId = role.value();
    this.userId = userId;
    this.reviewerId = reviewer.id();
    this.reviewerName = reviewer.name();
    this.confirmed = now;
    this.digest = digest;
  }

  public String userId() {
    return userId;
  }

  /** Takes the digest of the member's ways in as they are today. */
  public ReviewedMember.LastConfirmation describe(String today) {
    return new ReviewedMember.LastConfirmation(
        reviewerName, reviewerId, confirmed, !digest.equals(today));
  }
}
