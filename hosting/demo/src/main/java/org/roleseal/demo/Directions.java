package org.roleseal.demo;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.Password;

/** What {@code demo.json} holds: where the organisations are, and how to sign in to them. */
public record Directions(Site hospital, Site institute) {
  /**
   * One organisation's addresses, and its accounts' passwords.
   *
   * @param gateway the address of its public zone, if that is a server of its own
   */
  public record Site(
      String url, String console, @Nullable String gateway, Map<String, String> passwords) {
    static Site fresh(List<String> accounts, boolean split) {
      Map<String, String> passwords = new LinkedHashMap<>();
      accounts.forEach(account -> passwords.put(account, Password.random().reveal()));
      String url = freeAddress();
      return new Site(url, url + "/console/", split ? freeAddress() : null, passwords);
    }

    private static String freeAddress() {
      return Loopback.address(Loopback.freePort()).toString();
    }

    Password password(String account) {
      return new Password(requireNonNull(passwords.get(account)));
    }

    @Override
    public String toString() {
      return url;
    }
  }

  public Map<String, Site> sites() {
    return new TreeMap<>(Map.of(Cast.HOSPITAL, hospital, Cast.INSTITUTE, institute));
  }

  Site site(String organisation) {
    return requireNonNull(sites().get(organisation));
  }
}
