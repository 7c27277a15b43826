package org.roleseal.inprocess.keycloak;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.launcher.Password;

/** The users of a fake realm. */
public final class Accounts {
  /** Everyone's. */
  public static final Password PASSWORD = Password.random();

  public record Account(
      String id, String username, boolean enabled, Set<String> roles, @Nullable String email) {
    Account with(Set<String> others) {
      return new Account(id, username, enabled, others, email);
    }
  }

  private final Map<String, Account> byName = new ConcurrentSkipListMap<>();
  private final Map<String, Set<String>> groups = new ConcurrentSkipListMap<>();

  public Account add(String name, String... realmRoles) {
    return put(
        new Account(
            UUID.randomUUID().toString(), name, true, Set.of(realmRoles), name + "@example.org"));
  }

  /** Gives a realm role, such as an administrator's. */
  public void appoint(String name, String role) {
    Account account = named(name).orElseThrow();
    Set<String> roles = new HashSet<>(account.roles());
    roles.add(role);
    put(account.with(roles));
  }

  /** Takes all realm roles away. */
  public void dismiss(String name) {
    put(named(name).orElseThrow().with(Set.of()));
  }

  public void setMailAddress(String name, @Nullable String address) {
    Account account = named(name).orElseThrow();
    put(new Account(account.id(), name, account.enabled(), account.roles(), address));
  }

  public void disable(String name) {
    Account account = named(name).orElseThrow();
    put(new Account(account.id(), name, false, account.roles(), account.email()));
  }

  public void enable(String name) {
    Account account = named(name).orElseThrow();
    put(new Account(account.id(), name, true, account.roles(), account.email()));
  }

  /** Takes an account out of the realm, and returns what puts it back under the same id. */
  public Runnable hide(String name) {
    Account account = byName.remove(name.toLowerCase(Locale.ROOT));
    return () -> put(account);
  }

  /** Makes a group at the top, or replaces its members. Its name is its id too. */
  public void seat(String group, String... members) {
    groups.put(group, Set.of(members));
  }

  Map<String, Set<String>> groups() {
    return groups;
  }

  Optional<Account> named(String name) {
    return Optional.ofNullable(byName.get(name.toLowerCase(Locale.ROOT)));
  }

  Optional<Account> withId(String id) {
    return all().filter(account -> account.id().equals(id)).findAny();
  }

  Stream<Account> all() {
    return byName.values().stream();
  }

  private Account put(Account account) {
    byName.put(account.username().toLowerCase(Locale.ROOT), account);
    return account;
  }
}
