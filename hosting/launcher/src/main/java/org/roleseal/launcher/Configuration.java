package org.roleseal.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Properties;
import org.roleseal.api.Side;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.settings.HsmSettings;
import org.roleseal.settings.KeyFile;
import org.roleseal.settings.Peer;
import org.roleseal.settings.SealingKeyFile;
import org.roleseal.settings.Settings;
import org.roleseal.settings.SettingsSource;
import org.roleseal.settings.WrongSetting;

/**
 * A server's folder as its operator has set it up: {@code roleseal.conf}, overridden by {@code
 * ROLESEAL_*} in the environment, and checked by the rules of the application itself.
 *
 * @param options for {@link Server}; its settings are the text of all that is set, with full paths
 * @param settings as the application will read them
 */
public record Configuration(ServerOptions options, Settings settings) {
  private static final String SEALING_KEY = "sealing-key-file";
  private static final int DEFAULT_PORT = 8080;
  private static final long DEFAULT_HEAP = 1L << 30;
  private static final long LEAST_HEAP = 256_000_000;

  /** Changes nothing. A wrong or unknown setting is an InvalidInputException with its place. */
  public static Configuration read(Path folder, Map<String, String> environment)
      throws IOException {
    Path root = PrivateFiles.stateFolder(folder);
    if (!existsIn(root)) {
      throw new InvalidInputException(
          "There is no %s in %s: give the server's --dir, or set one up with 'roleseal server init'."
              .formatted(ConfigurationFile.NAME, root));
    }
    var file = ConfigurationFile.read(root.resolve(ConfigurationFile.NAME));
    return of(root, new GivenSettings(file, environment));
  }

  public static boolean existsIn(Path folder) {
    return !Files.notExists(folder.resolve(ConfigurationFile.NAME));
  }

  public static boolean namesAPath(String setting) {
    return setting.equals("data") || setting.endsWith("-file");
  }

  /** Refuses at once what the server would refuse only after its boot. */
  public void checkCanStart() {
    SealingKeyFile.of(settings).read(settings.hsm()).close();
    try {
      if (settings.peer() != null) {
        checkKeys(settings.peer());
      }
    } catch (IllegalStateException e) {
      throw new InvalidInputException(e.getMessage() + ".");
    }
    for (Side side : Side.values()) {
      boolean embedded = settings.zone().runs(side) && settings.storage().database(side) == null;
      if (embedded
          && Files.exists(settings.organisationIdFile())
          && Files.notExists(embeddedDatabase(side))) {
        throw new InvalidInputException(settings.lostDatabase(side));
      }
    }
  }

  public Path folder() {
    return options.folder();
  }

  /** The files and folders without which the server would not start, or would lose data. */
  public List<Path> ownFiles() {
    List<Path> own = new ArrayList<>();
    own.add(folder().resolve(ConfigurationFile.NAME));
    own.add(folder().resolve("secrets"));
    own.add(settings.data().resolve("store"));
    for (Side side : Side.values()) {
      own.add(embeddedDatabase(side));
    }
    options.settings().entrySet().stream()
        .filter(setting -> setting.getKey().endsWith("-file"))
        .forEach(setting -> own.add(Path.of(setting.getValue())));
    return own;
  }

  private Path embeddedDatabase(Side side) {
    return settings.data().resolve(side.word() + ".mv.db");
  }

  static Configuration of(Path root, GivenSettings given) {
    Map<String, String> values = new HashMap<>(ServerFolder.DEFAULTS);
    values.putAll(given.values());
    values.replaceAll((name, value) -> namesAPath(name) ? resolve(root, value) : value);
    SettingsSource source = SettingsSource.of(values);
    try {
      int port = port(source);
      int heapMib = heapMib(source);
      Settings settings = Settings.from(source);
      Network.from(source);
      Jvm.from(source);
      PrivateFiles.stateFolder(settings.data());
      checkDatabases(values);
      checkPinIsApart(root, settings);
      given.refuseAllBut(source.asked());
      values.keySet().retainAll(source.asked());
      return new Configuration(
          new ServerOptions(root, port, heapMib, values, OptionalInt.empty()), settings);
    } catch (WrongSetting e) {
      String key = requireNonNull(values.get(SEALING_KEY));
      if (e.name().equals(SEALING_KEY) && Files.notExists(Path.of(key))) {
        throw new InvalidInputException(ServerFolder.missingKey(key));
      }
      throw given.explain(e, source.asked());
    }
  }

  private static void checkKeys(Peer peer) {
    SigningKey own = KeyFile.read("zone-key-file", peer.ownKeyFile(), SigningKey::decode);
    if (own.verifyingKey().value().equals(peer.key().value())) {
      throw new InvalidInputException(
          "The setting peer-key is this zone's own public key: set it to the other zone's.");
    }
  }

  /** So neither a backup nor a copy of the disk that holds the server's state has the PIN. */
  private static void checkPinIsApart(Path root, Settings settings) {
    HsmSettings hsm = settings.hsm();
    if (hsm != null
        && (isWithin(root, hsm.pinFile()) || isWithin(settings.data(), hsm.pinFile()))) {
      throw new WrongSetting(
          HsmSettings.PIN_FILE, "lies in the server's folder, beside what it guards: move it out");
    }
  }

  private static boolean isWithin(Path folder, Path file) {
    try {
      return file.startsWith(folder) || file.toRealPath().startsWith(folder.toRealPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void checkDatabases(Map<String, String> values) {
    var properties = new Properties();
    values.forEach((name, value) -> properties.setProperty("roleseal." + name, value));
    var _ = Datasources.xml(properties);
  }

  private static int port(SettingsSource source) {
    return source
        .optional("port", "a number from 1 to 65535", Integer::valueOf, n -> n > 0 && n <= 65_535)
        .orElse(DEFAULT_PORT);
  }

  private static int heapMib(SettingsSource source) {
    long heap = source.size("heap").orElse(DEFAULT_HEAP);
    if (heap < LEAST_HEAP || heap > 1L << 40) {
      throw new WrongSetting("heap", "is wrong: set it to a size from 256MiB to 1TiB");
    }
    return (int) (heap >> 20);
  }

  private static String resolve(Path root, String path) {
    return root.resolve(path).normalize().toString();
  }
}
