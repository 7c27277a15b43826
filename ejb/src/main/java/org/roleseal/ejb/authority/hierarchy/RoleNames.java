package org.roleseal.ejb.authority.hierarchy;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.RoleRecords;

/** Finds the role that an administrator means. */
@ApplicationScoped
public class RoleNames {
  @Inject private RoleRecords roles;

  public RoleEntity find(String name) {
    return roles.named(name).orElseThrow(() -> unknown(name, roles.names()));
  }

  /** The ordinary roles among all, each with its seniors by name. */
  public static List<RoleInfo> describe(List<RoleEntity> all) {
    Map<RoleId, String> names =
        all.stream().collect(Collectors.toMap(RoleEntity::id, RoleEntity::name));
    return all.stream()
        .filter(role -> !role.isOfSpace())
        .map(
            role -> {
              List<String> seniors =
                  role.seniors().stream()
                      .map(id -> requireNonNull(names.get(id)))
                      .sorted()
                      .toList();
              return new RoleInfo(
                  role.id().toString(), role.name(), role.description(), seniors, role.retired());
            })
        .toList();
  }

  static Refusal unknown(String name, Collection<String> known) {
    return Refusal.invalid(
        "There is no role " + Names.quote(name) + Names.suggest(name, known, "add it first"));
  }
}
