package org.roleseal.ejb.authority.directory;

import java.util.List;
import org.roleseal.api.wire.groups.FoundGroup;
import org.roleseal.api.wire.people.FoundUser;

/** Finds users and groups by a part of their names. */
public interface DirectorySearch {
  List<FoundUser> users(String typed);

  List<FoundGroup> groups(String typed);
}
