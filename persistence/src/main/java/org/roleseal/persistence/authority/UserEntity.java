package org.roleseal.persistence.authority;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.Names;

/** A person or a program, known by their Keycloak subject. The name is the last one seen. */
@Entity
@Table(name = "account")
public class UserEntity {

  /** How the directory last showed them. It has no bearing on whether they are revoked. */
  public enum Presence {
    ENABLED,
    DISABLED,
    /** It does not have them, and may be wrong, so they keep all that they had. */
    ABSENT,
    /** They stayed absent or have a new id, and are looked for no longer. */
    DELETED
  }

  @Id private String id;
  private String name;
  private String nameKey;
  private boolean revoked;
  private @Nullable Instant tokensFrom;
  private @Nullable Instant suspendedSince;
  private @Nullable String successor;
  private @Nullable String ldapEntry;

  @Enumerated(EnumType.STRING)
  private Presence presence = Presence.ENABLED;

  protected UserEntity() {}

  public UserEntity(String id, String name) {
    this.id = id;
    this.name = name;
    this.nameKey = Names.key(name);
  }

  public String id() {
    return id;
  }

  public String name() {
    return name;
  }

  public String nameKey() {
    return nameKey;
  }

  public void rename(String name) {
    this.name = name;
    this.nameKey = Names.key(name);
  }

  public boolean revoked() {
    return revoked;
  }

  public void revoke() {
    revoked = true;
  }

  public void reinstate() {
    revoked = false;
  }

  /** A token of theirs that has no session is refused if it is older than this. */
  public @Nullable Instant tokensFrom() {
    return tokensFrom;
  }

  public void refuseTokensBefore(Instant time) {
    tokensFrom = time;
  }

  public Presence presence() {
    return presence;
  }

  public void see(Presence today, Instant now) {
    if (today != presence) {
      presence = today;
      suspendedSince = isSuspended() ? now : null;
      successor = null;
    }
  }

  /** Whether the directory lacks them. */
  public boolean isGone() {
    return presence == Presence.ABSENT || presence == Presence.DELETED;
  }

  /** When they became disabled, absent or deleted. Release 1 did not note it. */
  public @Nullable Instant suspendedSince() {
    return suspendedSince;
  }

  /** The id to which they were joined. */
  public @Nullable String successor() {
    return successor;
  }

  public void continueAs(String newId, Instant now) {
    presence = Presence.DELETED;
    suspendedSince = now;
    successor = newId;
  }

  /** The id of their LDAP entry: empty if they have none, and null until it has been asked for. */
  public @Nullable String ldapEntry() {
    return ldapEntry;
  }

  public void comeFrom(@Nullable String entry) {
    ldapEntry = entry;
  }

  /** Whether the directory has disabled them or lacks them, so that they may do nothing. */
  public boolean isSuspended() {
    return presence != Presence.ENABLED;
  }
}
