package org.roleseal.demo;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.roleseal.launcher.Installation;
import org.roleseal.launcher.Keycloak;
import org.roleseal.launcher.Lifetime;
import org.roleseal.launcher.PresetServer;
import org.roleseal.launcher.Realm;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;
import org.roleseal.launcher.Zones;

/** The demo's Keycloak and its two organisations' servers. */
final class Servers {
  private static final Duration TOKEN_LIFETIME = Duration.ofMinutes(5);
  private static final Duration SIGN_IN_LIFETIME = Duration.ofDays(14);

  /** Compiling later than usual spares a start a third of its work. */
  private static final String LATE_COMPILING =
      "-XX:+UseSerialGC -XX:Tier3InvocationThreshold=1000 -XX:Tier3MinInvocationThreshold=600"
          + " -XX:Tier3CompileThreshold=6000 -XX:Tier4InvocationThreshold=60000"
          + " -XX:Tier4MinInvocationThreshold=8000 -XX:Tier4CompileThreshold=100000";

  private final Keycloak keycloak;
  private final List<Server> servers = new ArrayList<>();
  private final List<Realm> realms = new ArrayList<>();
  private final Lifetime lifetime;

  Servers(DemoFolder folder, Directions directions, Lifetime lifetime) throws IOException {
    Installation installation = Installation.locate();
    this.lifetime = lifetime;
    keycloak = new Keycloak(installation, folder.keycloak(), folder.keycloakPort());
    for (String name : Cast.ORGANISATIONS) {
      Directions.Site site = directions.site(name);
      ServerOptions options = options(name, folder.server(name), site.url());
      if (site.gateway() != null) {
        Zones zones = Zones.join(options, options(name, folder.publicZone(name), site.gateway()));
        servers.add(new Server(installation, PresetServer.settle(zones.publicZone())));
        options = zones.privateZone();
      }
      Server server = new Server(installation, PresetServer.settle(options));
      servers.add(server);
      realms.add(
          new Realm(
              name,
              URI.create(site.url()),
              server.directorySecret(),
              accounts(site),
              List.of(),
              TOKEN_LIFETIME,
              SIGN_IN_LIFETIME,
              /* renaming= */ false));
    }
  }

  static void stopIn(DemoFolder folder) {
    Cast.ORGANISATIONS.forEach(name -> Server.stopIn(folder.server(name)));
    Server.stopIn(folder.publicZone(Cast.HOSPITAL));
    Keycloak.stopIn(folder.keycloak());
  }

  /** Starts those that are not running, and waits for them. */
  void start() {
    if (!keycloak.isRunning()) {
      keycloak.start(realms, lifetime);
    }
    startOrganisations();
    keycloak.awaitReady();
  }

  void restartOrganisations() {
    servers.forEach(Server::stop);
    startOrganisations();
  }

  /** With Keycloak. */
  int count() {
    return servers.size() + 1;
  }

  long running() {
    return servers.stream().filter(Server::isRunning).count() + (keycloak.isRunning() ? 1 : 0);
  }

  private ServerOptions options(String organisation, Path folder, String url) {
    return ServerOptions.of(
            organisation, folder, URI.create(url).getPort(), keycloak.issuer(organisation))
        .withSetting("jvm-options", LATE_COMPILING);
  }

  private void startOrganisations() {
    List<Server> down = servers.stream().filter(server -> !server.isRunning()).toList();
    down.forEach(server -> server.start(lifetime));
    down.forEach(Server::awaitReady);
  }

  private static List<Realm.Account> accounts(Directions.Site site) {
    return site.passwords().keySet().stream()
        .map(
            name ->
                new Realm.Account(
                    name,
                    site.password(name),
                    name.equals(Cast.ADMIN) ? Set.of(Realm.ADMINISTRATOR) : Set.of()))
        .toList();
  }
}
