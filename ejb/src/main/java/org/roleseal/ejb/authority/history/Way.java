package org.roleseal.ejb.authority.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.history.AccessPeriod;
import org.roleseal.api.history.AccessPeriod.Basis;

/** One way in which someone could read. It has the fields of an {@link AccessPeriod}. */
record Way(
    @Nullable String versions,
    List<Named> chain,
    Basis basis,
    @Nullable String group,
    boolean copyOnly) {
  static Way to(Target target, List<Named> chain, Basis basis, @Nullable String group) {
    return new Way(target.versions(), chain, basis, group, target.isCopyOnly());
  }

  List<String> names() {
    return chain.stream().map(Named::name).toList();
  }
}
