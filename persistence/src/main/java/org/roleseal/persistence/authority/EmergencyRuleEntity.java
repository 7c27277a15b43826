package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;

/** Lets the holders of the eligible role take another for a time. */
@Entity
@Table(name = "emergency_rule")
public class EmergencyRuleEntity {
  @Id private String id;
  private long roleId;
  private long eligibleId;
  private long seconds;

  protected EmergencyRuleEntity() {}

  public EmergencyRuleEntity(RoleId role, RoleId eligible, Duration time) {
    this.id = Ids.random();
    this.roleId = role.value();
    this.eligibleId = eligible.value();
    this.seconds = time.toSeconds();
  }

  public RoleId role() {
    return new RoleId(roleId);
  }

  public RoleId eligible() {
    return new RoleId(eligibleId);
  }

  public Duration time() {
    return Duration.ofSeconds(seconds);
  }

  public void last(Duration time) {
    seconds = time.toSeconds();
  }
}
