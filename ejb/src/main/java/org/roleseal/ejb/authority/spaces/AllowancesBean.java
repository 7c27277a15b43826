package org.roleseal.ejb.authority.spaces;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.board.RoleName;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.hierarchy.HierarchyEditor;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.UserRecords;
import org.roleseal.settings.Settings;

/** Lets a space's managers, and administrators, say who gets in. No file is read or written. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AllowancesBean {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private SpaceRights rights;
  @Inject private SpaceRoster roster;
  @Inject private RoleNames roleNames;
  @Inject private HierarchyEditor editor;
  @Inject private Users users;
  @Inject private UserRecords known;
  @Inject private Grants grants;
  @Inject private UserAllowances people;
  @Inject private GroupAllowances groups;
  @Inject private PartnerAllowances partners;
  @Inject private Changes changes;

  /** Gives exactly this right, in place of any that the same grantee was given before. */
  public SpaceDetails allow(String spaceId, Allowance allowance) {
    Caller caller = callers.current();
    // Also checked before the directory is asked, so that others cannot learn who is in it.
    SpaceEntity space = rights.managed(caller, spaceId);
    checkKeepable(allowance);
    String name = allowance.grantee().name();
    switch (allowance.grantee().kind()) {
      case ROLE -> allowRole(caller, space, role(name), allowance.right());
      case USER -> allowUser(caller, space, users.inDirectory(name), allowance);
      case GROUP -> groups.allow(caller, space.id(), name, allowance.right());
    }
    return roster.details(space.id());
  }

  /** Takes away what this grantee was given. Whoever has another way in keeps that. */
  public SpaceDetails deny(String spaceId, Grantee grantee) {
    Caller caller = callers.current();
    SpaceEntity space = rights.managed(caller, spaceId);
    boolean wasAllowed =
        switch (grantee.kind()) {
          case ROLE -> denyRole(caller, space, role(grantee.name()));
          case USER -> denyUser(caller, space, users.toRevoke(grantee.name()));
          case GROUP -> groups.deny(caller, space, grantee.name());
        };
    if (!wasAllowed) {
      // The change that found nothing was delivered, so the gateway has no such allowance either.
      throw Refusal.notFound(
          "The space %s does not let in %s by name: show the space to see who is in it, and why."
              .formatted(Names.quote(space.name()), Names.quote(grantee.name())));
    }
    return roster.details(space.id());
  }

  private static void checkKeepable(Allowance allowance) {
    boolean user = allowance.grantee().kind() == Grantee.GranteeKind.USER;
    if (allowance.right() == SpaceRight.LIST) {
      throw Refusal.invalid("A space lets someone read, edit or manage: choose one of those.");
    } else if (allowance.right() == SpaceRight.MANAGE && !user) {
      throw Refusal.invalid("Only a user can manage a space: name one, or let these edit.");
    } else if (allowance.until() != null && !user) {
      throw Refusal.invalid(
          "Only a user can be let in until a time, and not a role or a group: leave 'until' out, or"
              + " name the users.");
    } else if (allowance.until() != null && allowance.right() == SpaceRight.MANAGE) {
      throw Refusal.invalid(
          "Managing a space has no end: leave 'until' out, or let them edit until then.");
    }
  }

  private void allowRole(Caller caller, SpaceEntity space, RoleName name, SpaceRight right) {
    String partner = name.organisation();
    if (partner == null) {
      List<RoleId> editors = List.of(space.editors());
      List<RoleId> readers = List.of(space.readers());
      boolean edits = right == SpaceRight.EDIT;
      relink(caller, space, name, edits ? editors : readers, edits ? readers : editors);
    } else if (right == SpaceRight.READ) {
      partners.allow(caller, space, partner, name.role());
    } else {
      throw Refusal.invalid("A partner's role can only read a space: leave out the right to edit.");
    }
  }

  private boolean denyRole(Caller caller, SpaceEntity space, RoleName name) {
    String partner = name.organisation();
    return partner == null
        ? relink(caller, space, name, List.of(), List.of(space.editors(), space.readers()))
        : partners.deny(caller, space, partner, name.role());
  }

  private boolean relink(
      Caller caller, SpaceEntity space, RoleName name, List<RoleId> link, List<RoleId> cut) {
    return changes.call(
        change -> {
          rights.managed(caller, space.id());
          return editor.relink(change, roleNames.find(name.role()), link, cut);
        });
  }

  private void allowUser(
      Caller caller, SpaceEntity space, DirectoryUser user, Allowance allowance) {
    changes.run(
        change -> {
          rights.managed(caller, space.id());
          Holdings holdings = users.active(change, user);
          grants.admit(change, caller, holdings);
          people.allow(change, space, holdings, allowance.right(), allowance.until());
          rights.checkStillManaged(caller, space);
        });
  }

  private boolean denyUser(Caller caller, SpaceEntity space, DirectoryUser user) {
    return changes.call(
        change -> {
          rights.managed(caller, space.id());
          boolean had =
              known.holdings(user.id()).map(held -> people.deny(change, space, held)).orElse(false);
          rights.checkStillManaged(caller, space);
          return had;
        });
  }

  /** This organisation's own name before a role's says nothing. */
  private RoleName role(String typed) {
    RoleName name = RoleName.parse(typed);
    String organisation = name.organisation();
    return organisation != null
            && Names.key(organisation).equals(Names.key(settings.organisation()))
        ? new RoleName(null, name.role())
        : name;
  }
}
