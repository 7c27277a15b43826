package org.roleseal.ejb.authority.groups;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.authority.Change;
import org.roleseal.ejb.authority.membership.Grants;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.GroupRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.MappingEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** Gives users the roles of the groups that they are in on record, and no others from groups. */
@ApplicationScoped
public class GroupGrants {
  public record Tally(int granted, int withdrawn) {}

  @Inject private GroupRecords records;
  @Inject private RoleRecords roles;
  @Inject private Grants grants;

  public Tally reconcile(Change change, Collection<Holdings> users) {
    Map<String, List<MappingEntity>> mappings =
        records.mappingsOf(users.stream().map(holdings -> holdings.user().id()).toList());
    int granted = 0;
    int withdrawn = 0;
    for (Holdings holdings : users) {
      Map<RoleId, String> owed = new HashMap<>();
      if (!holdings.user().revoked()) {
        mappings
            .getOrDefault(holdings.user().id(), List.of())
            .forEach(mapping -> owed.putIfAbsent(mapping.role(), mapping.path()));
      }
      for (GrantEntity grant : List.copyOf(holdings.grants())) {
        if (grant.isFromGroup() && owed.remove(grant.role()) == null) {
          grants.withdrawFromGroup(change, holdings, roles.get(grant.role()));
          withdrawn++;
        }
      }
      owed.forEach((role, path) -> grants.grantFromGroup(change, holdings, roles.get(role), path));
      granted += owed.size();
      change.regroup(holdings);
    }
    return new Tally(granted, withdrawn);
  }
}
