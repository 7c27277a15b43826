package org.roleseal.ejb.authority.review;

import java.util.List;
import java.util.Set;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.authority.Change;
import org.roleseal.persistence.authority.Holdings;
import org.roleseal.persistence.authority.RoleEntity;

/** A role or a space whose members are under review. */
public interface Reviewed {
  /** The role under which its confirmations and records are kept. */
  RoleEntity role();

  /** The roles whose holders are its members. */
  Set<RoleId> roles();

  /** Whether a grant of this role, one of {@link #roles}, is its managers' to take away. */
  boolean isOwn(RoleEntity held);

  /** What holding that role makes of a member, in words that the source follows. */
  String wayBy(RoleEntity held);

  /** Sentences on those who read too, and are reviewed elsewhere. */
  List<String> others();

  /** Takes away what the user has by name. */
  void remove(Change change, Holdings holdings);
}
