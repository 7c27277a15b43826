package org.roleseal.ejb.authority.hierarchy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.StrandedFiles;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.seam.GatewayLink;
import org.roleseal.persistence.authority.HolderRecords;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** Tries edits on a copy of the hierarchy. What a change would refuse is refused here too. */
@ApplicationScoped
public class Impacts {
  @Inject private RoleRecords roles;
  @Inject private HolderRecords holders;
  @Inject private GatewayLink gateway;

  /** Who would gain and who would lose, in an order that depends on nothing else. */
  public List<AccessChange> of(List<HierarchyChange.Edit> edits) {
    return access(tryOut(edits));
  }

  /** It may ask the gateway, so call it outside a transaction. */
  public StrandedFiles stranded(List<HierarchyChange.Edit> edits) {
    return stranded(tryOut(edits));
  }

  Impact tryOut(List<HierarchyChange.Edit> edits) {
    Draft draft =
        new Draft(
            roles.all().stream().map(RoleEntity::outline).toList(),
            (name, description) -> keyless(RoleId.random(), name, description));
    return new Impact(draft, edits);
  }

  List<AccessChange> access(Impact impact) {
    return impact.all(holders.holdersOf(impact.concerned()));
  }

  Page<AccessChange> access(Impact impact, @Nullable String after) {
    return impact.page(holders.holdersOf(impact.concerned()), after);
  }

  StrandedFiles stranded(Impact impact) {
    Set<RoleId> stranded = impact.stranded();
    long files = stranded.isEmpty() ? 0 : gateway.countStranded(stranded, impact.unread());
    return new StrandedFiles(files, impact.topmostStranded());
  }

  private static RoleEntity keyless(RoleId id, String name, String description) {
    return new RoleEntity(id, name, description, Bytes.EMPTY, Bytes.EMPTY);
  }
}
