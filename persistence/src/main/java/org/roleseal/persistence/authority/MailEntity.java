package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.roleseal.api.access.Notice;
import org.roleseal.api.access.NoticeKind;
import org.roleseal.crypto.naming.Ids;

/** One notice that waits to be mailed to one person. Their address is looked up when it is sent. */
@Entity
@Table(name = "queued_mail")
public class MailEntity {
  @Id private String id;
  private String userId;
  private boolean asAdministrator;
  private String sentence;
  private Instant queued;

  @SuppressWarnings("UnusedVariable") // Only queries read it.
  private Instant nextTry;

  @Enumerated(EnumType.STRING)
  private NoticeKind kind;

  protected MailEntity() {}

  public MailEntity(String userId, boolean asAdministrator, Notice notice, Instant now) {
    this.id = Ids.random();
    this.userId = userId;
    this.asAdministrator = asAdministrator;
    this.kind = notice.kind();
    this.sentence = notice.text();
    this.queued = now;
    this.nextTry = now;
  }

  public String id() {
    return id;
  }

  public String userId() {
    return userId;
  }

  /** Whether it is theirs only for as long as they are an administrator. */
  public boolean asAdministrator() {
    return asAdministrator;
  }

  public NoticeKind kind() {
    return kind;
  }

  public String sentence() {
    return sentence;
  }

  public Instant queued() {
    return queued;
  }

  public void tryAgainAt(Instant time) {
    nextTry = time;
  }
}
