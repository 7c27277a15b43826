package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.naming.Ids;

/** An import of members, and how far it has come through its steps. */
@Entity
@Table(name = "member_import")
public class ImportEntity {
  @Id private String id;
  private Instant began;
  private String actorId;
  private String actorName;
  private boolean accepted;
  private int steps;
  private int done;
  private long seenRecord;

  protected ImportEntity() {}

  public ImportEntity(Named actor, int steps, long seenRecord, Instant now) {
    this.id = Ids.random();
    this.began = now;
    this.actorId = actor.id();
    this.actorName = actor.name();
    this.steps = steps;
    this.seenRecord = seenRecord;
  }

  public String id() {
    return id;
  }

  public Instant began() {
    return began;
  }

  public Named actor() {
    return new Named(actorId, actorName);
  }

  /** Once this is committed, the import will be finished even if its request dies. */
  public void accept() {
    accepted = true;
  }

  public boolean isUnderWay() {
    return accepted && done < steps;
  }

  public int steps() {
    return steps;
  }

  /** How many steps were made or left out, which is also the number of the next one. */
  public int done() {
    return done;
  }

  /** The last audit record that was searched for revocations. */
  public long seenRecord() {
    return seenRecord;
  }

  public void advance(int moreSteps, long lastRecord) {
    done += moreSteps;
    seenRecord = lastRecord;
  }
}
