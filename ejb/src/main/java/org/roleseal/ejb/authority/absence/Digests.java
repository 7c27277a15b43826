package org.roleseal.ejb.authority.absence;

import java.util.List;
import org.roleseal.api.people.Return;
import org.roleseal.ejb.authority.Previews;

/** Each return has a digest of its own, so that an administrator can confirm any of them. */
final class Digests {
  private Digests() {}

  static Return add(Return shown) {
    return new Return(
        shown.subject(),
        shown.formerName(),
        shown.formerId(),
        shown.name(),
        shown.id(),
        shown.match(),
        shown.revoked(),
        shown.grants(),
        shown.roles(),
        Previews.digest(List.of(shown)));
  }
}
