package org.roleseal.ejb.authority.notices;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.access.Notice;
import org.roleseal.api.access.NoticeKind;
import org.roleseal.persistence.authority.RoleEntity;
import org.roleseal.persistence.authority.UserEntity;

/**
 * A notice, with what decides who gets it.
 *
 * @param role the role that it is about; a device has none
 */
public record Matter(Notice notice, UserEntity user, @Nullable RoleEntity role) {
  /** Some people by their ids, and perhaps the administrators too. */
  record Audience(Set<String> people, boolean administrators) {}

  /**
   * Whoever a notice is about cannot act on it as a manager, so the administrators stand in if
   * there is no other.
   *
   * @param managers gives the ids of a role's managers
   */
  Audience audience(Function<RoleEntity, List<String>> managers) {
    NoticeKind kind = notice.kind();
    Set<String> people = new HashSet<>();
    if (role != null && kind != NoticeKind.ANSWER) {
      people.addAll(managers.apply(role));
      people.remove(user.id());
    }
    boolean administrators = people.isEmpty() && kind != NoticeKind.ANSWER;
    if (kind != NoticeKind.REQUEST && kind != NoticeKind.EMERGENCY && !user.revoked()) {
      people.add(user.id());
    }
    return new Audience(people, administrators);
  }
}
