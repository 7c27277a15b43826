package org.roleseal.launcher;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * What fills in the realm of one organisation.
 *
 * @param server the address of the server that has the console, or {@link #ANY_LOOPBACK_PORT}
 * @param directorySecret the secret of the client {@code roleseal-server}
 * @param sessionLifetime how long a sign-in lasts, used or not
 * @param renaming whether a user's name can be changed
 */
public record Realm(
    String name,
    URI server,
    Password directorySecret,
    List<Account> accounts,
    List<Program> programs,
    Duration tokenLifetime,
    Duration sessionLifetime,
    boolean renaming) {
  public static final String ADMINISTRATOR = "roleseal-admin";
  public static final String AUDITOR = "roleseal-auditor";

  /** For servers on this machine whose ports are not known yet. */
  public static final URI ANY_LOOPBACK_PORT = URI.create("http://" + Loopback.HOST);

  /** A person, who signs in by the device grant. */
  public record Account(String name, Password password, Set<String> realmRoles) {}

  /** A confidential client. Its user is named {@code service-account-} and the client's id. */
  public record Program(String clientId, Password secret, Set<String> realmRoles) {}

  public Realm {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9._-]*") || name.equalsIgnoreCase("master")) {
      throw new LaunchException(
          "A realm cannot be named " + name + ": use letters, digits and hyphens, and not master.");
    }
    accounts = List.copyOf(accounts);
    programs = List.copyOf(programs);
  }

  /** The file that Keycloak imports as a new realm. It holds the passwords and secrets. */
  public String toJson() throws IOException {
    var realm =
        (ObjectNode)
            JsonMapper.shared().readTree(PrivateFiles.template("/org/roleseal/realm/realm.json"));
    realm.put("realm", name);
    realm.put("editUsernameAllowed", renaming);
    realm.put("accessTokenLifespan", tokenLifetime.toSeconds());
    realm.put("ssoSessionIdleTimeout", sessionLifetime.toSeconds());
    realm.put("ssoSessionMaxLifespan", sessionLifetime.toSeconds());
    for (JsonNode client : realm.withArrayProperty("clients")) {
      switch (client.path("clientId").asString()) {
        case "roleseal-server" -> ((ObjectNode) client).put("secret", directorySecret.reveal());
        case "roleseal-console" -> placeConsole((ObjectNode) client);
        case "roleseal-cli" ->
            ((ObjectNode) client)
                .withObjectProperty("attributes")
                .put("client.offline.session.idle.timeout", "" + sessionLifetime.toSeconds())
                .put("client.offline.session.max.lifespan", "" + sessionLifetime.toSeconds());
        default -> {}
      }
    }
    accounts.forEach(account -> add(realm, account));
    programs.forEach(program -> add(realm, program));
    return realm.toPrettyString();
  }

  // Keycloak ignores the port of a loopback redirect address, but not of a web origin.
  private void placeConsole(ObjectNode client) {
    client.put("rootUrl", server.toString().replaceAll("/+$", ""));
    if (server.equals(ANY_LOOPBACK_PORT)) {
      client.putArray("redirectUris").add("/*");
      client.putArray("webOrigins").add("*");
    }
  }

  // Keycloak gives the default roles to every user but an imported one.
  private void add(ObjectNode realm, Account account) {
    Set<String> roles = new TreeSet<>(account.realmRoles());
    roles.add("default-roles-" + name.toLowerCase(Locale.ROOT));
    addUser(realm, account.name(), roles)
        .putPOJO(
            "credentials",
            List.of(Map.of("type", "password", "value", account.password().reveal())));
  }

  // It names no scope, and so gets the realm's defaults as a client made by hand would.
  private static void add(ObjectNode realm, Program program) {
    realm
        .withArrayProperty("clients")
        .addObject()
        .put("clientId", program.clientId())
        .put("protocol", "openid-connect")
        .put("secret", program.secret().reveal())
        .put("publicClient", false)
        .put("serviceAccountsEnabled", true)
        .put("standardFlowEnabled", false)
        .put("directAccessGrantsEnabled", false)
        .put("fullScopeAllowed", false);
    addUser(realm, "service-account-" + program.clientId(), program.realmRoles())
        .put("serviceAccountClientId", program.clientId());
  }

  private static ObjectNode addUser(ObjectNode realm, String name, Set<String> roles) {
    return realm
        .withArrayProperty("users")
        .addObject()
        .put("username", name)
        .put("enabled", true)
        .putPOJO("realmRoles", roles);
  }
}
