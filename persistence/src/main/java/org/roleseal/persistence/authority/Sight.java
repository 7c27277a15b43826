package org.roleseal.persistence.authority;

import jakarta.persistence.TypedQuery;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.naming.RoleId;

/**
 * Which requests, emergencies or grants someone sees: their own, and those of some roles.
 *
 * @param roles null for all
 */
public record Sight(String userId, @Nullable Set<RoleId> roles) {
  public static final Sight EVERYTHING = new Sight("", null);

  /** For a query in which {@code u} is the user and {@code r} the role. */
  String condition() {
    return roles == null ? "1 = 1" : "(u.id = :viewer or r.id in :seen)";
  }

  <T> TypedQuery<T> bind(TypedQuery<T> query) {
    return roles == null
        ? query
        : query.setParameter("viewer", userId).setParameter("seen", RoleRecords.values(roles));
  }
}
