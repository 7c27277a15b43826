package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.persistence.authority.AbsenceRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/**
 * An id that was joined to a new one stays the writer of its files. Readers are told that such a
 * writer was revoked only if that is so of the person today.
 */
@ApplicationScoped
public class FormerIds {
  @Inject private AbsenceRecords absences;
  @Inject private UserRecords users;

  /** These users, and every id that they have had. */
  Collection<Holdings> addedTo(Collection<Holdings> changed) {
    Map<String, Holdings> all = new LinkedHashMap<>();
    for (Collection<Holdings> next = changed; !next.isEmpty(); ) {
      next.forEach(held -> all.put(held.user().id(), held));
      List<String> earlier = absences.joinedTo(next.stream().map(h -> h.user().id()).toList());
      next = users.holdings(earlier.stream().filter(id -> !all.containsKey(id)).toList());
    }
    return all.values();
  }

  /** Whether this user, or the latest id that they go on under, is revoked or suspended. */
  boolean isBarred(UserEntity user) {
    String successor = user.successor();
    // No chain goes round, as joining to an id clears its own successor.
    return user.revoked()
        || (successor == null ? user.isSuspended() : isBarred(users.find(successor).orElseThrow()));
  }
}
