package org.roleseal.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.settings.SealingKeyFile;
import org.roleseal.settings.Settings;

/**
 * A server's folder that has just been set up.
 *
 * @param keycloakFiles the folder of what Keycloak is to import; a public zone has none
 * @param zoneKey the other zone's {@code peer-key}; zone {@code all} has none
 */
public record NewServer(
    Path configurationFile,
    Path sealingKeyFile,
    @Nullable Path keycloakFiles,
    @Nullable String zoneKey) {
  private static final String PEER_KEY = "peer-key";

  /** Sets up a folder that is new or empty, and leaves it so if a setting is wrong. */
  public static NewServer setUp(Path folder, Map<String, String> settings) throws IOException {
    Path root = PrivateFiles.stateFolder(folder);
    boolean existed = Files.exists(root);
    if (existed && !contents(root).isEmpty()) {
      throw new InvalidInputException(
          Configuration.existsIn(root)
              ? root + " holds a server already: change its " + ConfigurationFile.NAME + " instead."
              : root + " is not empty: give a new or empty folder as --dir.");
    }
    // Of two runs at once, only one gets past this.
    Files.createDirectory(PrivateFiles.folder(root).resolve("secrets"));
    try {
      return write(root, settings);
    } catch (IOException | RuntimeException e) {
      for (Path made : existed ? contents(root) : List.of(root)) {
        PrivateFiles.deleteTree(made);
      }
      throw e;
    }
  }

  private static NewServer write(Path root, Map<String, String> given) throws IOException {
    String zone = given.getOrDefault("zone", "all").toLowerCase(Locale.ROOT);
    boolean split = !zone.equals("all");
    PrivateFiles.folder(root.resolve("data"));
    makeSecret(root, given, "sealing-key-file", ServerFolder::newSealingKey);
    if (!zone.equals("public")) {
      makeSecret(root, given, "directory-secret-file", () -> Password.random().reveal());
    }
    String zoneKey = split ? zoneKey(root, given) : null;

    Map<String, String> checked = new HashMap<>(given);
    if (zoneKey != null) {
      // Whichever zone is set up first cannot know the other's key yet.
      byte[] standIn = SigningKey.generate().verifyingKey().value().toArray();
      checked.putIfAbsent(PEER_KEY, Base64.getEncoder().encodeToString(standIn));
    }
    Configuration configuration = Configuration.of(root, GivenSettings.of(checked));
    Settings settings = configuration.settings();
    if (settings.hsm() != null && !given.containsKey("sealing-key-file")) {
      // The key that was made above only stood in, so that the settings could be read.
      SealingKeyFile.of(settings).writeNew(settings.hsm()).close();
    }
    configuration.checkCanStart();
    Path keycloak = settings.zone().runs(Side.AUTHORITY) ? root.resolve("keycloak") : null;
    if (keycloak != null) {
      KeycloakFiles.write(keycloak, settings);
    }
    Path file = root.resolve(ConfigurationFile.NAME);
    PrivateFiles.write(file, text(given, zoneKey));
    return new NewServer(file, settings.sealingKeyFile(), keycloak, zoneKey);
  }

  private static void makeSecret(
      Path root, Map<String, String> given, String setting, Supplier<String> secret)
      throws IOException {
    if (!given.containsKey(setting)) {
      PrivateFiles.writeOnce(root.resolve(ServerFolder.DEFAULTS.get(setting)), secret);
    }
  }

  private static String zoneKey(Path root, Map<String, String> given) throws IOException {
    Path file = root.resolve(given.getOrDefault("zone-key-file", Zones.KEY_FILE));
    if (given.containsKey("zone-key-file") && Files.notExists(file)) {
      throw new InvalidInputException("There is no zone key in " + file + ": check the path.");
    }
    return Zones.publicKey(file);
  }

  /** The template, with each given setting in place of its example. */
  private static String text(Map<String, String> given, @Nullable String zoneKey)
      throws IOException {
    Map<String, String> left = new TreeMap<>(given);
    List<String> lines = new ArrayList<>();
    for (String line : PrivateFiles.template(ConfigurationFile.NAME).lines().toList()) {
      String name = line.replaceFirst("^#([\\w-]+) =.*", "$1");
      String value = left.remove(name);
      boolean keyOfPeer = zoneKey != null && name.equals(PEER_KEY);
      lines.add(
          value != null ? ConfigurationFile.line(name, value) : keyOfPeer ? PEER_KEY + " =" : line);
      if (keyOfPeer) {
        lines.add("# The other zone's peer-key, until this zone's key is rotated: " + zoneKey);
      }
    }
    left.forEach((name, value) -> lines.add(ConfigurationFile.line(name, value)));
    return String.join("\n", lines) + "\n";
  }

  private static List<Path> contents(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> !entry.endsWith("lost+found")).toList();
    }
  }
}
