package org.roleseal.ejb.authority.spaces;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.Archiving;
import org.roleseal.api.wire.spaces.SpaceId;
import org.roleseal.api.wire.spaces.SpaceName;
import org.roleseal.api.wire.spaces.SpaceQuota;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.ChangeWriter;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.ejb.authority.hierarchy.HierarchyEditor;
import org.roleseal.ejb.authority.hierarchy.RoleParaGenBean;
import org.roleseal.ejb.authority.membership.Rights;
import org.roleseal.ejb.authority.membership.Users;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;
import org.roleseal.persistence.authority.SpaceEntity;
import org.roleseal.persistence.authority.SpaceRecords;

/** Creates, shows, renames and archives spaces, and sets their quotas. */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class SpacesBean {
  @Inject private Callers callers;
  @Inject private Rights roleRights;
  @Inject private SpaceRights rights;
  @Inject private SpaceRecords records;
  @Inject private SpaceRoster roster;
  @Inject private RoleRecords roles;
  @Inject private RoleParaGenBean roleParaGen;
  @Inject private HierarchyEditor editor;
  @Inject private Users users;
  @Inject private UserAllowances people;
  @Inject private SpaceSealer sealer;
  @Inject private Keyring keyring;
  @Inject private Changes changes;
  @Inject private ChangeWriter writer;

  public SpaceId find(String name) {
    return new SpaceId(rights.visibleNamed(callers.current(), name).id());
  }

  public SpaceDetails show(String spaceId) {
    return roster.details(rights.visible(callers.current(), spaceId).id());
  }

  /** Its creator manages and edits it. */
  public SpaceDetails create(SpaceName request) {
    Caller caller = callers.current();
    String id = Ids.random();
    changes.run(
        change -> {
          if (!roleRights.managesAny(caller)) {
            throw Refusal.notAllowed(
                "Only administrators and role managers may create a space: ask one of them.");
          }
          SpaceEntity space = add(change, id, freeName(request, id));
          people.allow(
              change,
              space,
              users.edit(change, caller.id(), caller.name()),
              SpaceRight.MANAGE,
              null);
          // The keys are sealed by the first board that has the two roles.
          writer.settle(change);
          sealer.seal(change, records.get(id), sealer.boards(PartnerKeys.NONE), PartnerKeys.NONE);
        });
    return roster.details(id);
  }

  public SpaceDetails rename(String spaceId, SpaceName request) {
    return edit(
        spaceId,
        (change, space) -> {
          String before = space.name();
          String name = freeName(request, space.id());
          if (!name.equals(before)) {
            space.rename(name);
            name(space.id(), name, roles.get(space.editors()), roles.get(space.readers()));
            change.record(AuditKind.SPACE_RENAMED, space).detail("was " + Names.quote(before));
            change.publishBoard();
          }
        });
  }

  public SpaceDetails archive(String spaceId, Archiving request) {
    return edit(
        spaceId,
        (change, space) -> {
          if (space.archived() != request.archived()) {
            space.archive(request.archived());
            change.record(
                request.archived() ? AuditKind.SPACE_ARCHIVED : AuditKind.SPACE_UNARCHIVED, space);
            change.publishBoard();
          }
        });
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public SpaceDetails setQuota(String spaceId, SpaceQuota request) {
    Long bytes = request.bytes();
    if (bytes != null && bytes < 1) {
      throw Refusal.invalid(
          "A quota is at least one byte: to stop all writing, archive the space.");
    }
    return edit(
        spaceId,
        (change, space) -> {
          if (!Objects.equals(space.quota(), bytes)) {
            space.limitTo(bytes);
            change
                .record(AuditKind.SPACE_QUOTA, space)
                .detail(bytes == null ? "the server's setting" : bytes + " bytes");
            change.publishSpace(space.id());
          }
        });
  }

  private SpaceDetails edit(String spaceId, BiConsumer<Change, SpaceEntity> work) {
    Caller caller = callers.current();
    // Checked first too, so that those without the right do not take the lock.
    String id = rights.managed(caller, spaceId).id();
    changes.run(change -> work.accept(change, rights.managed(caller, id)));
    return roster.details(id);
  }

  private SpaceEntity add(Change change, String id, String name) {
    if (records.ids().size() >= Limits.SPACES) {
      throw Refusal.invalid(
          "An organisation can have at most " + Limits.SPACES + " spaces, archived ones included.");
    }
    RoleEntity editors = roleParaGen.create(name, "");
    RoleEntity readers = roleParaGen.create(name, "");
    name(id, name, editors, readers);
    editor.addSpace(change, editors, readers);
    var space = new SpaceEntity(id, name, editors.id(), readers.id(), keyring.newSpaceKeys(id));
    records.add(space);
    change.record(AuditKind.SPACE_CREATED, space);
    return space;
  }

  private String freeName(SpaceName request, String forSpace) {
    String name = Names.check(request.name(), "A space");
    if (name.equals(".") || name.equals("..")) {
      throw Refusal.invalid(
          "A space cannot be called " + Names.quote(name) + ", as its name is a part of paths.");
    }
    SpaceEntity taken =
        records.named(name).filter(other -> !other.id().equals(forSpace)).orElse(null);
    if (taken != null) {
      throw Refusal.invalid(
          "There is already a space "
              + Names.quote(taken.name())
              + (taken.archived()
                  ? ", which is archived: rename that one first."
                  : ": choose another name."));
    }
    return name;
  }

  private static void name(String id, String name, RoleEntity editors, RoleEntity readers) {
    editors.belongTo(id, name, "editors");
    readers.belongTo(id, name, "readers");
  }
}
