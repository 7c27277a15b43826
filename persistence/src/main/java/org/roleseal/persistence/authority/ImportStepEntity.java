package org.roleseal.persistence.authority;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.crypto.naming.RoleId;

/** One change that an import makes to one grant. */
@Entity
@Table(name = "import_step")
@IdClass(ImportStepEntity.Key.class)
public class ImportStepEntity {
  /** An import's steps are numbered from 0, in the order in which they are made. */
  public record Key(String importId, int stepNumber) implements Serializable {}

  @Id private String importId;
  @Id private int stepNumber;

  @Enumerated(EnumType.STRING)
  private ImportChange.Kind kind;

  private String userId;
  private String userName;
  private long roleId;
  private @Nullable Instant until;
  private @Nullable Instant formerUntil;
  private boolean reinstates;
  private boolean leftOut;

  protected ImportStepEntity() {}

  public ImportStepEntity(Key key, String userId, RoleId role, ImportChange change) {
    this.importId = key.importId();
    this.stepNumber = key.stepNumber();
    this.kind = change.kind();
    this.userId = userId;
    this.userName = requireNonNull(change.user());
    this.roleId = role.value();
    this.until = change.until();
    this.formerUntil = change.formerUntil();
    this.reinstates = change.reinstates();
  }

  public ImportChange.Kind kind() {
    return kind;
  }

  public String userId() {
    return userId;
  }

  public String userName() {
    return userName;
  }

  public RoleId role() {
    return new RoleId(roleId);
  }

  public @Nullable Instant until() {
    return until;
  }

  public @Nullable Instant formerUntil() {
    return formerUntil;
  }

  public boolean reinstates() {
    return reinstates;
  }

  /** Whether a later change has overtaken it, so that it is not made. */
  public boolean isLeftOut() {
    return leftOut;
  }

  public void leaveOut() {
    leftOut = true;
  }
}
