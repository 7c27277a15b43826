package org.roleseal.ejb.authority.hierarchy;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.HierarchyOutcome;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.roles.StrandedFiles;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.roles.ChangeSummary;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Changes;
import org.roleseal.ejb.authority.Previews;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** Shows and changes the hierarchy. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class HierarchyBean {
  private record Made(OrganisationEntity organisation, Impact impact) {}

  @Inject private RoleRecords roles;
  @Inject private HierarchyEditor editor;
  @Inject private Impacts impacts;
  @Inject private Changes changes;

  @RolesAllowed(Caller.SIGNED_IN)
  public Page<RoleInfo> list(@Nullable String after) {
    return Paging.pageOfAll(
        RoleNames.describe(roles.all()), after, role -> Names.key(role.name()), role -> role);
  }

  /**
   * Makes the edits, all or none.
   *
   * @param confirmed the digest of a summary, if the change is to do that or nothing
   */
  @RolesAllowed(Caller.ADMINISTRATOR)
  public HierarchyOutcome change(HierarchyChange request, @Nullable String confirmed) {
    // The gateway is not asked under the lock, for which revocations wait.
    long files = confirmed == null ? 0 : impacts.stranded(request.edits()).files();
    Made made =
        changes.call(
            change -> {
              Impact impact = impacts.tryOut(request.edits());
              if (confirmed != null) {
                Previews.check(confirmed, digest(request, impact, files));
              }
              editor.apply(change, request.edits());
              return new Made(change.organisation(), impact);
            });
    return new HierarchyOutcome(made.organisation().epoch(), impacts.stranded(made.impact()));
  }

  /** Who would gain and who would lose. A change that would be refused is refused here too. */
  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public Page<AccessChange> preview(HierarchyChange request, @Nullable String after) {
    return impacts.access(impacts.tryOut(request.edits()), after);
  }

  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public ChangeSummary summarise(HierarchyChange request) {
    Impact impact = impacts.tryOut(request.edits());
    StrandedFiles stranded = impacts.stranded(impact);
    return new ChangeSummary(stranded, digest(request, impact, stranded.files()));
  }

  private String digest(HierarchyChange request, Impact impact, long files) {
    StrandedFiles stranded = new StrandedFiles(files, impact.topmostStranded());
    return Previews.digest(request.edits(), impacts.access(impact), List.of(stranded));
  }
}
