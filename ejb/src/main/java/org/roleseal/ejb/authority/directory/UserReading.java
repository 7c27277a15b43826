package org.roleseal.ejb.authority.directory;

import java.util.Collection;
import java.util.Optional;

/** The users of one reading of the directory, as they are now and not as a cache has them. */
public interface UserReading {
  /** Takes a user from a group's listing. */
  void listed(DirectoryUser member);

  boolean has(String id);

  /** Saves calls, by asking for many of those who will be wanted at once. */
  void expect(Collection<String> ids);

  /** Returns nothing only if a look-up of this very id has found nobody. */
  Optional<DirectoryUser> user(String id);

  /** Makes the directory answer for this user from their provider, and not from a cache. */
  void refresh(String id);

  /** Fails if a provider is down by now, as its users may then have seemed gone or disabled. */
  void finish();
}
