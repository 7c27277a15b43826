package org.roleseal.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.roleseal.api.people.UserInfo;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.launcher.Person;

/** Every account of the demo, signed in on a device of its own. */
final class People {
  private final Map<String, Roleseal> clients = new HashMap<>();

  /** An account that is still signed in from an earlier run stays so. */
  People(DemoFolder folder, Directions directions) throws IOException {
    for (String organisation : Cast.ORGANISATIONS) {
      readmit(
          signIn(
              folder.profile(organisation, Cast.ADMIN), directions.site(organisation), Cast.ADMIN),
          directions.site(organisation));
    }
    Map<String, Future<Roleseal>> pending = new HashMap<>();
    // Each sign-in mostly waits for its next poll.
    try (ExecutorService threads = Executors.newFixedThreadPool(4)) {
      directions
          .sites()
          .forEach(
              (organisation, site) ->
                  site.passwords()
                      .keySet()
                      .forEach(
                          account ->
                              pending.put(
                                  organisation + "-" + account,
                                  threads.submit(
                                      () ->
                                          signIn(
                                              folder.profile(organisation, account),
                                              site,
                                              account)))));
    }
    for (Map.Entry<String, Future<Roleseal>> account : pending.entrySet()) {
      if (account.getValue().state() != Future.State.SUCCESS) {
        throw new DemoFailure(
            account.getKey()
                + " could not sign in. "
                + account.getValue().exceptionNow().getMessage());
      }
      clients.put(account.getKey(), account.getValue().resultNow());
    }
  }

  Roleseal of(String organisation, String account) {
    return requireNonNull(clients.get(organisation + "-" + account));
  }

  Map<String, Roleseal> byProfile() {
    return clients;
  }

  /** Only a grant lets a revoked user back in. The setup then takes any role that is not theirs. */
  private static void readmit(Roleseal admin, Directions.Site site) throws IOException {
    for (UserInfo user : admin.users().list()) {
      if (user.revoked() && site.passwords().containsKey(user.name())) {
        RoleInfo any =
            admin.roles().list().stream().filter(role -> !role.retired()).findFirst().orElseThrow();
        admin.members().grant(user.name(), any.name(), null);
      }
    }
  }

  private static Roleseal signIn(Profile profile, Directions.Site site, String account)
      throws IOException {
    try {
      Roleseal resumed = Roleseal.open(profile);
      if (resumed.me().name().equals(account) && !resumed.deviceId().isEmpty()) {
        return resumed;
      }
    } catch (RolesealException.NotAllowed e) {
      // Never signed in, or not any more.
    }
    return Roleseal.login(
        profile,
        site.url(),
        prompt -> Person.confirmDevice(prompt.address(), account, site.password(account)));
  }
}
