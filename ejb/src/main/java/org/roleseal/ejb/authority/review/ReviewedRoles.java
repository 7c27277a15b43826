package org.roleseal.ejb.authority.review;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.hierarchy.RoleNames;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.ejb.authority.membership.Rights;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** Opens the review of a role, whose members are those who hold that very role. */
@ApplicationScoped
public class ReviewedRoles {
  @Inject private RoleNames roleNames;
  @Inject private RoleRecords records;
  @Inject private Rights rights;
  @Inject private Grants grants;

  /** Auditors may look, and decide nothing. */
  Reviewed find(Caller caller, String name, boolean toDecide) {
    RoleEntity role = roleNames.find(name);
    if (toDecide || !caller.auditor()) {
      rights.checkManages(caller, role);
    }
    return new OfRole(role);
  }

  private final class OfRole implements Reviewed {
    private final RoleEntity role;

    OfRole(RoleEntity role) {
      this.role = role;
    }

    @Override
    public RoleEntity role() {
      return role;
    }

    @Override
    public Set<RoleId> roles() {
      return Set.of(role.id());
    }

    @Override
    public boolean isOwn(RoleEntity held) {
      return true;
    }

    @Override
    public String wayBy(RoleEntity held) {
      return "holds it";
    }

    /** Managing a role gives no right to list its seniors' holders, nor to remove them. */
    @Override
    public List<String> others() {
      List<RoleEntity> all = records.all();
      Set<RoleId> audience = RoleRecords.hierarchyOf(all).audience(roles());
      String seniors =
          all.stream()
              .filter(
                  one ->
                      audience.contains(one.id()) && !one.id().equals(role.id()) && !one.retired())
              .map(RoleEntity::name)
              .sorted()
              .collect(Collectors.joining(", "));
      return seniors.isEmpty()
          ? List.of()
          : List.of(
              "The holders of "
                  + seniors
                  + " read all that it reads, and are reviewed with their own role.");
    }

    @Override
    public void remove(Change change, Holdings holdings) {
      grants.revoke(change, holdings, role);
    }
  }
}
