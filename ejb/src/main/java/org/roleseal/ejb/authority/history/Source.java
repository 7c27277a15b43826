package org.roleseal.ejb.authority.history;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.AccessPeriod.Basis;
import org.roleseal.persistence.authority.Fact;
import org.roleseal.persistence.authority.GrantEntity;
import org.roleseal.persistence.authority.MappingEntity;

/**
 * One reason for which a user holds a role.
 *
 * @param group its path, if that is the basis
 */
public record Source(Basis basis, @Nullable String group, @Nullable Instant ends) {
  /** Takes the mappings of the groups that the grant's user is in. */
  public static List<Source> of(GrantEntity grant, List<MappingEntity> theirGroups, Instant now) {
    List<Source> sources = new ArrayList<>();
    if (grant.isDirect(now)) {
      sources.add(
          new Source(grant.isRequested() ? Basis.REQUEST : Basis.GRANT, null, grant.directUntil()));
    }
    if (grant.isEmergency(now)) {
      sources.add(new Source(Basis.EMERGENCY, null, grant.emergencyUntil()));
    }
    if (grant.isFromGroup()) {
      List<String> paths =
          theirGroups.stream()
              .filter(mapping -> mapping.role().equals(grant.role()))
              .map(MappingEntity::path)
              .toList();
      // The role outlasts a group's mapping until the next synchronisation.
      (paths.isEmpty() ? List.of("(unmapped)") : paths)
          .forEach(path -> sources.add(new Source(Basis.GROUP, path, null)));
    }
    return sources;
  }

  static Source in(Fact holds) {
    String[] parts = holds.detail().split(" ", 2);
    return new Source(Basis.valueOf(parts[0]), parts.length == 2 ? parts[1] : null, null);
  }

  Fact toFact(GrantEntity grant) {
    return new Fact(
        grant.userId(),
        Fact.Kind.HOLDS,
        grant.role(),
        group == null ? basis.name() : basis + " " + group,
        ends == null ? null : ends.truncatedTo(ChronoUnit.MICROS));
  }

  public String words() {
    return basis.words(group);
  }
}
