package org.roleseal.ejb.authority.directory.keycloak;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.roleseal.ejb.authority.directory.DirectoryUser;
import org.roleseal.ejb.authority.directory.UserReading;

/**
 * Keycloak lists a group's members straight from LDAP. It answers about one user, and their groups,
 * from a cache that a change in LDAP does not reach.
 */
public final class KeycloakReading implements UserReading {
  private final KeycloakUsers directory;
  private final Federation federation;
  private final Map<String, Optional<DirectoryUser>> current = new HashMap<>();
  private final Map<String, String> providerOfUser = new HashMap<>();
  private final Set<String> checkedProviders = new HashSet<>();
  private final Set<String> evicted = new HashSet<>();

  KeycloakReading(KeycloakUsers directory, Federation federation) {
    this.directory = directory;
    this.federation = federation;
  }

  @Override
  public void listed(DirectoryUser member) {
    noteProvider(member);
    current.put(member.id(), Optional.of(member));
  }

  @Override
  public boolean has(String id) {
    return current.containsKey(id);
  }

  @Override
  public void expect(Collection<String> ids) {
    for (DirectoryUser user : directory.someOf(ids.stream().filter(id -> !has(id)).toList())) {
      noteProvider(user);
      if (providerOf(user.id()).isEmpty()) {
        current.put(user.id(), Optional.of(user));
      }
    }
  }

  @Override
  public Optional<DirectoryUser> user(String id) {
    return current.computeIfAbsent(id, this::lookUp);
  }

  @Override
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

  @Override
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
