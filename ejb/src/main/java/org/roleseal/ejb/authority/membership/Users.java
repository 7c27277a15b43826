package org.roleseal.ejb.authority.membership;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.directory.Directory;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserEntity.Presence;
import org.roleseal.persistence.authority.UserRecords;

/** Finds the user whom a name or a token stands for. A user is a subject id, never a name. */
@ApplicationScoped
public class Users {
  @Inject private Directory directory;
  @Inject private UserRecords records;
  @Inject private InstantSource clock;

  /** Whoever has this name in the directory today, whether or not they have ever signed in. */
  public DirectoryUser inDirectory(String name) {
    return directory.named(name).orElseThrow(() -> unknown(name));
  }

  /**
   * The user to take something from. That must work for one who was deleted from the directory, and
   * while the directory is down, so this also takes an id or the name last seen.
   */
  public DirectoryUser toRevoke(String nameOrId) {
    Optional<UserEntity> byId = records.holdings(nameOrId).map(Holdings::user);
    if (byId.isPresent()) {
      return lastSeen(byId.get());
    }
    try {
      return inDirectory(nameOrId);
    } catch (Refusal notThere) {
      List<UserEntity> known = records.named(nameOrId);
      return lastSeen(theOne(nameOrId, withoutFormerSelves(known)).orElseThrow(() -> notThere));
    }
  }

  /** The user of this id or last name whom the directory lacks. */
  public UserEntity gone(String nameOrId) {
    List<UserEntity> known =
        records.find(nameOrId).map(List::of).orElseGet(() -> records.named(nameOrId));
    return theOne(nameOrId, withoutFormerSelves(known.stream().filter(UserEntity::isGone).toList()))
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "No user "
                        + Names.quote(nameOrId)
                        + " is absent from Keycloak or deleted there: list the users."));
  }

  /** Puts on record how the directory shows the user now. */
  public void see(Change change, UserEntity user, Presence today) {
    if (user.presence() != today) {
      user.see(today, clock.instant());
      change.record(
          switch (today) {
            case ENABLED -> AuditKind.USER_ENABLED;
            case DISABLED -> AuditKind.USER_DISABLED;
            case ABSENT -> AuditKind.USER_ABSENT;
            case DELETED -> AuditKind.USER_DELETED;
          },
          user);
    }
  }

  /**
   * Returns the user's holdings under this name, creating them for a new user, and marks them to be
   * sent to the gateway.
   */
  public Holdings edit(Change change, String id, String name) {
    Holdings holdings = records.holdings(id).orElseGet(() -> records.add(new UserEntity(id, name)));
    holdings.user().rename(name);
    change.publish(holdings);
    return holdings;
  }

  /** As {@link #edit}, for a user who is to be given a responsibility. */
  public Holdings active(Change change, DirectoryUser user) {
    Holdings holdings = edit(change, user.id(), user.username());
    if (holdings.user().revoked()) {
      throw Refusal.invalid(
          Names.quote(user.username())
              + " was revoked: grant them a role first, or choose someone else.");
    }
    return holdings;
  }

  /** As {@link #edit}, for a caller who acts for themselves. */
  public Holdings own(Change change, Caller caller) {
    if (records.isRevoked(caller.id())) {
      throw revoked();
    }
    // A token may be older than a renaming that the directory has reported.
    return records.holdings(caller.id()).orElseGet(() -> edit(change, caller.id(), caller.name()));
  }

  public static Refusal revoked() {
    return Refusal.notAllowed(
        "Your access to this organisation was revoked: ask an administrator.");
  }

  /** Leaves out each id that was joined to another of these. */
  private static List<UserEntity> withoutFormerSelves(List<UserEntity> known) {
    return known.stream()
        .filter(user -> known.stream().noneMatch(other -> other.id().equals(user.successor())))
        .toList();
  }

  private static Optional<UserEntity> theOne(String name, List<UserEntity> known) {
    if (known.size() > 1) {
      throw Refusal.invalid(
          "Several users were called %s: give one of the ids %s."
              .formatted(
                  Names.quote(name),
                  known.stream().map(UserEntity::id).collect(Collectors.joining(", "))));
    }
    return known.stream().findAny();
  }

  private static DirectoryUser lastSeen(UserEntity user) {
    return new DirectoryUser(user.id(), user.name(), !user.revoked());
  }

  private static Refusal unknown(String name) {
    return Refusal.invalid(
        "There is no user "
            + Names.quote(name)
            + " in Keycloak: check the name, or create them there first.");
  }
}
