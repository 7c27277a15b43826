package org.roleseal.ejb.authority.directory;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The users of one reading of the directory, as they are now and not as Keycloak has cached them.
 *
 * <p>Keycloak lists a group's members straight from LDAP. It answers about one user, and their
 * groups, from a cache that a change in LDAP does not reach.
 */
public final class UserReading {
  private final Directory directory;
  private final Federation federation;
  private final Map<String, Optional<DirectoryUser>> current = new HashMap<>();
  private final Map<String, String> providerOfUser = new HashMap<>();
  private final Set<String> checkedProviders = new HashSet<>();
  private final Set<String> evicted = new HashSet<>();

  UserReading(Directory directory, Federation federation) {
    this.directory = directory;
    this.federation = federation;
  }

  /** Takes a user from a group's listing. */
  public void listed(DirectoryUser member) {
    noteProvider(member);
    current.put(member.id(), Optional.of(member));
  }

  public boolean has(String id) {
    return current.containsKey(id);
  }

  /** Saves calls, by asking for many of those who will be wanted at once. */
  public void expect(Collection<String> ids) {
    for (DirectoryUser user : directory.someOf(ids.stream().filter(id -> !has(id)).toList())) {
      noteProvider(user);
      if (providerOf(user.id()).isEmpty()) {
        current.put(user.id(), Optional.of(user));
      }
    }
  }

  /** Returns nothing only if a look-up of this very id has found nobody. */
  public Optional<DirectoryUser> user(String id) {
    return current.computeIfAbsent(id, this::lookUp);
  }

  /** Makes Keycloak answer with what the user's provider says now, and not from its cache. */
  public void refresh(String id) {
    Optional<String> provider = providerOf(id);
    if (provider.isPresent() && evicted.add(id)) {
      // While the provider is down, the cache is all that keeps its users signed in.
      if (checkedProviders.add(provider.get())) {
        federation.checkAnswers(provider.get());
      }
      federation.evict(id);
    }
  }

  /** Fails if a provider is down by now, as its users may then have seemed gone or disabled. */
  public void finish() {
    checkedProviders.addAll(providerOfUser.values());
    checkedProviders.forEach(federation::checkAnswers);
  }

  private Optional<DirectoryUser> lookUp(String id) {
    if (providerOf(id).isEmpty()) {
      Optional<DirectoryUser> found = directory.withId(id);
      found.ifPresent(this::noteProvider);
      if (providerOf(id).isEmpty()) {
        return found;
      }
    }
    refresh(id);
    return directory.withId(id);
  }

  private void noteProvider(DirectoryUser user) {
    Optional.ofNullable(user.federationLink())
        .ifPresent(provider -> providerOfUser.put(user.id(), provider));
  }

  private Optional<String> providerOf(String id) {
    return Federation.providerIn(id).or(() -> Optional.ofNullable(providerOfUser.get(id)));
  }
}
