package org.roleseal.ejb.authority.directory.keycloak;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.roleseal.crypto.naming.Names;
import org.roleseal.ejb.authority.directory.BulkLookup;
import org.roleseal.ejb.authority.directory.DirectoryUser;

/** {@link BulkLookup}, by Keycloak's admin API. */
@ApplicationScoped
public class KeycloakBulkLookup implements BulkLookup {
  private static final int PAGE_SIZE = 500;

  /** A page costs Keycloak about as much as this many questions. */
  private static final int NAMES_PER_PAGE = 20;

  private static final int MAX_SECOND_LOOKS = 100;

  @Inject private KeycloakAdmin keycloak;
  @Inject private KeycloakUsers directory;

  @Override
  public Map<String, DirectoryUser> named(Set<String> names, IntConsumer progress) {
    Map<String, String> open = new HashMap<>();
    names.forEach(name -> open.put(Names.key(name), name));
    Map<String, DirectoryUser> found = new HashMap<>();
    boolean askForAll = true;
    if (open.size() > NAMES_PER_PAGE) {
      int stored = directory.countUsers();
      if (open.size() / NAMES_PER_PAGE >= stored / PAGE_SIZE) {
        readPages(stored, open, found, progress);
        // Pages can leave out service accounts, and skip a user while another is being deleted.
        // Whoever is listed after the stored users comes from LDAP, which may have the rest too.
        askForAll = open.size() <= MAX_SECOND_LOOKS || page(stored, 1).length > 0;
      }
    }
    int settled = found.size();
    for (Map.Entry<String, String> name : open.entrySet()) {
      if (askForAll || name.getKey().startsWith("service-account-")) {
        directory.named(name.getValue()).ifPresent(user -> found.put(name.getKey(), user));
      }
      progress.accept(++settled);
    }
    return found;
  }

  @Override
  public Map<String, String> currentNames(Map<String, String> lastSeen) {
    Map<String, String> names = new HashMap<>();
    named(Set.copyOf(lastSeen.values()), _ -> {})
        .values()
        .forEach(user -> names.put(user.id(), user.username()));
    names.keySet().retainAll(lastSeen.keySet());
    for (String id : lastSeen.keySet()) {
      if (!names.containsKey(id)) {
        directory.withId(id).ifPresent(user -> names.put(id, user.username()));
      }
    }
    return names;
  }

  /**
   * Keeps only the wanted users, and stops as soon as it has them all. Keycloak lists the users
   * that it stores first, and would import from LDAP whomever it listed after them.
   */
  private void readPages(
      int stored,
      Map<String, String> open,
      Map<String, DirectoryUser> found,
      IntConsumer progress) {
    int first = 0;
    while (first < stored && !open.isEmpty()) {
      DirectoryUser[] page = page(first, Math.min(PAGE_SIZE, stored - first));
      for (DirectoryUser user : page) {
        if (open.remove(Names.key(user.username())) != null) {
          found.put(Names.key(user.username()), user);
        }
      }
      progress.accept(found.size());
      first += page.length == 0 ? PAGE_SIZE : page.length;
    }
  }

  private DirectoryUser[] page(int first, int size) {
    return keycloak.require(
        "/users?briefRepresentation=true&max=" + size + "&first=" + first, DirectoryUser[].class);
  }
}
