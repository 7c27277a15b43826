package org.roleseal.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.Emergency;
import org.roleseal.api.access.EmergencyRule;
import org.roleseal.api.wire.access.EmergencyTaking;
import org.roleseal.api.wire.access.NewEmergencyRule;
import org.roleseal.api.wire.access.Remark;
import org.roleseal.client.port.AccessPort;

/** Roles that can be taken at once in an emergency. A change returns once it is in effect. */
public final class Emergencies {
  private final AccessPort authority;

  Emergencies(AccessPort authority) {
    this.authority = authority;
  }

  /**
   * The rules that the caller can use, manages or oversees. Without a rule, nothing can be taken.
   */
  public List<EmergencyRule> rules() throws IOException {
    return authority.emergencyRules();
  }

  /**
   * Lets the holders of the eligible role, and of its seniors, take a role. For administrators.
   *
   * @param time from a second to 30 days; it replaces any that the rule had
   */
  public EmergencyRule allow(String role, String eligible, Duration time) throws IOException {
    return authority.allowEmergency(new NewEmergencyRule(role, eligible, time.toSeconds()));
  }

  /** Removes a rule, and ends what was taken by it. For administrators. */
  public void disallow(String role, String eligible) throws IOException {
    authority.disallowEmergency(role, eligible);
  }

  /** Takes a role until its rule's time is up, and alerts its managers. */
  public Emergency take(String role, String reason) throws IOException {
    return authority.take(new EmergencyTaking(role, reason));
  }

  /** Those in the caller's sight that are running or not yet reviewed, newest first. */
  public List<Emergency> list() throws IOException {
    return authority.emergencies(false);
  }

  /** As {@link #list}, with those that were reviewed in the last 90 days. */
  public List<Emergency> listAll() throws IOException {
    return authority.emergencies(true);
  }

  /** Ends one now, as its taker or a manager. It still has to be reviewed. */
  public Emergency end(String id) throws IOException {
    return authority.end(id);
  }

  /** Records that the caller has looked into someone else's. That does not end it. */
  public Emergency review(String id, @Nullable String note) throws IOException {
    return authority.review(id, new Remark(note));
  }
}
