package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.roleseal.persistence.authority.AbsenceRecords;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.UserEntity;
import org.roleseal.persistence.authority.UserRecords;

/** The ids that one person has had. An id that was joined to a new one is never rewritten. */
@ApplicationScoped
public class FormerIds {
  @Inject private AbsenceRecords absences;
  @Inject private UserRecords users;

  /** Whether two ids are one person's, whichever was joined to the other or both to a third. */
  public boolean areOnePerson(String id, String other) {
    return latest(id).equals(latest(other));
  }

  /** Every id that these users had before, but for those that are among them. */
  List<Holdings> before(Set<String> userIds) {
    Set<String> former = new LinkedHashSet<>();
    List<String> joined = absences.joinedTo(List.copyOf(userIds));
    while (former.addAll(joined)) {
      joined = absences.joinedTo(joined);
    }
    former.removeAll(userIds);
    return List.copyOf(users.holdings(List.copyOf(former)));
  }

  /**
   * Whether this user, or the latest id that they go on under, is revoked or suspended. A former id
   * stays the writer of its files, and readers are warned only if that is so of the person today.
   */
  boolean isBarred(UserEntity user) {
    String successor = user.successor();
    return user.revoked()
        || (successor == null ? user.isSuspended() : isBarred(users.find(successor).orElseThrow()));
  }

  /** No chain goes round, as joining to an id clears its own successor. */
  private String latest(String id) {
    return users.find(id).map(UserEntity::successor).map(this::latest).orElse(id);
  }
}
