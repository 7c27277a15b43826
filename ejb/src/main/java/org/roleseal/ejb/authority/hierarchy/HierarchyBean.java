package org.roleseal.ejb.authority.hierarchy;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.HierarchyOutcome;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.Caller;
import org.roleseal.ejb.Paging;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** Shows and changes the hierarchy. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class HierarchyBean {
  @Inject private RoleRecords roles;
  @Inject private HierarchyEditor editor;
  @Inject private HolderRecords holders;
  @Inject private Changes changes;

  @RolesAllowed(Caller.SIGNED_IN)
  public Page<RoleInfo> list(@Nullable String after) {
    return Paging.pageOfAll(
        RoleNames.describe(roles.all()), after, role -> Names.key(role.name()), role -> role);
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public HierarchyOutcome change(HierarchyChange request) {
    OrganisationEntity organisation =
        changes.call(
            change -> {
              editor.apply(change, request.edits());
              return change.organisation();
            });
    return new HierarchyOutcome(organisation.epoch());
  }

  /** Who would gain and who would lose. A change that would be refused is refused here too. */
  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public Page<AccessChange> preview(HierarchyChange request, @Nullable String after) {
    Impact impact = new Impact(editor.draft(), request.edits());
    return impact.page(holders.holdersOf(impact.concerned()), after);
  }
}
