package org.roleseal.ejb.authority.directory;

import java.util.Optional;

/** What must be known of a user in order to write to them. */
public interface DirectoryContacts {
  /** As the directory has it, unchecked. It is empty for a user who is disabled or gone. */
  Optional<String> mailAddress(String userId);

  /** Whether they have it today, by name, from a group or within another role. */
  boolean hasRealmRole(String userId, String role);
}
