package org.roleseal.ejb.authority;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.audit.Event;
import org.roleseal.persistence.authority.AgreementEntity;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.UserEntity;

/** One transaction of the authority, with a note of what must be sent to the gateway. */
public final class Change {
  private OrganisationEntity organisation;
  private final Instant now;
  private final Map<String, Holdings> users = new LinkedHashMap<>();
  private final Map<String, Holdings> regrouped = new LinkedHashMap<>();
  private final List<Event> events = new ArrayList<>();
  private final List<Bytes> signedRevocations = new ArrayList<>();
  private final List<RoleId> newRoles = new ArrayList<>();
  private final Set<String> spaces = new LinkedHashSet<>();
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

  /**
   * The gateway is to get this space's keys, managers and quota as they are when the change ends.
   */
  public void publishSpace(String spaceId) {
    spaces.add(spaceId);
  }

  /** Who manages this role has changed, which the gateway must know if it is a space's. */
  public void publishManagersOf(RoleEntity role) {
    Optional.ofNullable(role.spaceId()).ifPresent(spaces::add);
  }

  /**
   * This user's groups may have changed, which the history must know even if their roles have not.
   */
  public void regroup(Holdings holdings) {
    regrouped.put(holdings.user().id(), holdings);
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
    boolean managing = kind == AuditKind.MANAGER_ADDED || kind == AuditKind.MANAGER_REMOVED;
    Event event = record(kind).role(role.id(), managing ? role.managedName() : role.name());
    String spaceId = role.spaceId();
    return spaceId == null ? event : event.file(SpaceMention.of(spaceId));
  }

  public Event record(AuditKind kind, UserEntity subject, RoleEntity role) {
    return record(kind, role).subject(subject.id(), subject.name());
  }

  public Event record(AuditKind kind, SpaceEntity space) {
    return record(kind)
        .file(SpaceMention.of(space.id()))
        .role(space.readers(), "readers of " + space.name());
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
    regrouped.clear();
    events.clear();
    newRoles.clear();
    spaces.clear();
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

  Set<String> userIds() {
    return Set.copyOf(users.keySet());
  }

  Collection<Holdings> usersToNote() {
    Map<String, Holdings> all = new LinkedHashMap<>(regrouped);
    all.putAll(users);
    return all.values();
  }

  Set<String> spaces() {
    return spaces;
  }
}
