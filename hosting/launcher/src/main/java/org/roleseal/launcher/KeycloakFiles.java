package org.roleseal.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.settings.Settings;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * What an organisation's own Keycloak imports: {@code realm.json} as a new realm, or else {@code
 * scopes/} and {@code clients.json} into one that exists.
 */
final class KeycloakFiles {
  private static final Pattern REALM = Pattern.compile(".*/realms/(?!(?i:master)$)(\\w[\\w.-]*)");
  private static final Duration TOKEN_LIFETIME = Duration.ofMinutes(5);
  private static final Duration SESSION_LIFETIME = Duration.ofDays(7);

  private KeycloakFiles() {}

  static void write(Path folder, Settings settings) throws IOException {
    String json = realm(settings).toJson();
    PrivateFiles.write(folder.resolve("realm.json"), json + "\n");
    var realm = (ObjectNode) JsonMapper.shared().readTree(json);
    for (JsonNode scope : realm.path("clientScopes")) {
      Path file = folder.resolve("scopes").resolve(scope.path("name").asString() + ".json");
      PrivateFiles.write(file, scope.toPrettyString() + "\n");
    }
    PrivateFiles.write(
        folder.resolve("clients.json"), partialImport(realm).toPrettyString() + "\n");
  }

  private static Realm realm(Settings settings) throws IOException {
    Matcher name = REALM.matcher(settings.issuer().getPath());
    if (!name.matches()) {
      throw new InvalidInputException(
          "The setting issuer must end in /realms/ and a name of letters, digits and hyphens,"
              + " other than master: give the realm's address.");
    }
    byte[] secret = Files.readAllBytes(requireNonNull(settings.directorySecretFile()));
    return new Realm(
        name.group(1),
        settings.url(),
        new Password(SavedText.decode(secret).strip()),
        List.of(),
        List.of(),
        TOKEN_LIFETIME,
        SESSION_LIFETIME,
        /* renaming= */ false);
  }

  private static ObjectNode partialImport(ObjectNode realm) {
    realm.retain("roles", "clients", "users").put("ifResourceExists", "FAIL");
    for (JsonNode client : realm.path("clients")) {
      // It takes no scope mappings, and a service account has only the roles given to it here.
      if (client.path("serviceAccountsEnabled").asBoolean(false)) {
        ((ObjectNode) client).put("fullScopeAllowed", true);
      }
      // The script adds it, if the realm lets its users have offline tokens.
      client
          .withArrayProperty("defaultClientScopes")
          .removeIf(scope -> scope.asString().equals("offline_access"));
    }
    return realm;
  }
}
