package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.roleseal.crypto.naming.Ids;

/** Something that changed who could open a stored file. It names nothing but by ids. */
@Entity
@Table(name = "file_event")
public class FileEventEntity {
  /** What happened, and to what. Events of one moment count in this order. */
  public enum Kind {
    /** A capsule, by its owner and for good. */
    RECALLED,
    /** A capsule, by an administrator. */
    BARRED,
    /** That recall of a capsule. */
    LIFTED,
    /** A file's version, whose number is the detail. */
    DELETED,
    /** A file, to the user whose id is the detail. */
    HANDED_OVER,
    /** A file, which goes on under the id that is the detail. */
    MOVED_OUT,
    /** A file, whose id until then is the detail. */
    MOVED_IN,
    /**
     * The gateway was found to have been put back. It knows nothing from the time that is the
     * detail.
     */
    RESTORED
  }

  @Id private String id;
  private String subject;
  private Instant happened;

  @Enumerated(EnumType.STRING)
  private Kind kind;

  private String detail;

  protected FileEventEntity() {}

  FileEventEntity(String subject, Instant happened, Kind kind, String detail) {
    this.id = Ids.random();
    this.subject = subject;
    this.happened = happened;
    this.kind = kind;
    this.detail = detail;
  }

  public String subject() {
    return subject;
  }

  public Instant happened() {
    return happened;
  }

  public Kind kind() {
    return kind;
  }

  public String detail() {
    return detail;
  }
}
