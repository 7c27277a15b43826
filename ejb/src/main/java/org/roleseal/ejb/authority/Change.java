package org.roleseal.ejb.authority;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.audit.Event;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserEntity;

/** One transaction of the authority, with a note of what must be sent to the gateway. */
public final class Change {
  private OrganisationEntity organisation;
  private final Instant now;
  private final Map<String, Holdings> users = new LinkedHashMap<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Bytes> signedRevocations = new ArrayList<>();
  private final List<RoleId> newRoles = new ArrayList<>();
  private boolean board;
  private boolean allKemKeys;
  private @Nullable Named actor;

  Change(OrganisationEntity organisation, Instant now) {
    this.now = now;
    this.organisation = organisation;
  }

  public OrganisationEntity organisation() {
    return organisation;
  }

  public Instant now() {
    return now;
  }

  /** The board, or a partner's view of it, is now different: the change ends in a new epoch. */
  public void publishBoard() {
    board = true;
  }

  /** The gateway is to get this new role's public key, and then a board. */
  public void publishKemKey(RoleId role) {
    newRoles.add(role);
    publishBoard();
  }

  /**
   * The gateway is to get the public keys of all roles and of the release key, and then a board.
   */
  void publishAllKemKeys() {
    allKemKeys = true;
    publishBoard();
  }

  /** The gateway is to get this user's state as it is when the change ends. */
  public void publish(Holdings holdings) {
    users.put(holdings.user().id(), holdings);
  }

  /** Takes back {@link #publish}, for one who will publish this user in a later change. */
  public void withhold(Holdings holdings) {
    users.remove(holdings.user().id());
  }

  /** The records that follow name this actor, whoever the caller is. */
  public void actFor(Named who) {
    actor = who;
  }

  /** Adds a record to the audit trail, in this transaction. Say the rest on what is returned. */
  public Event record(AuditKind kind) {
    Event event = actor == null ? new Event(kind) : new Event(kind).by(actor);
    events.add(event);
    return event;
  }

  public Event record(AuditKind kind, UserEntity subject) {
    return record(kind).subject(subject.id(), subject.name());
  }

  public Event record(AuditKind kind, RoleEntity role) {
    return record(kind).role(role.id(), role.name());
  }

  public Event record(AuditKind kind, UserEntity subject, RoleEntity role) {
    return record(kind, subject).role(role.id(), role.name());
  }

  public Event record(AuditKind kind, AgreementEntity agreement) {
    return record(kind).partner(agreement.partner(), agreement.name());
  }

  List<Bytes> signedRevocations() {
    return signedRevocations;
  }

  List<Event> events() {
    return events;
  }

  /** Goes on from the organisation's row as it was read anew, with nothing left to tell. */
  void resume(OrganisationEntity reloaded) {
    organisation = reloaded;
    users.clear();
    events.clear();
    newRoles.clear();
    board = false;
    allKemKeys = false;
  }

  boolean publishesBoard() {
    return board;
  }

  boolean publishesAllKemKeys() {
    return allKemKeys;
  }

  List<RoleId> newRoles() {
    return newRoles;
  }

  Collection<Holdings> users() {
    return users.values();
  }
}
