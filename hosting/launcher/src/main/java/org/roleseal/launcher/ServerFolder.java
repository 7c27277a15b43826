package org.roleseal.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Certificates;
import org.roleseal.api.wire.Zone;
import org.roleseal.crypto.support.Randomness;

/**
 * A server's state: {@code data} has the databases and the store, {@code secrets} what must stay
 * outside them, and {@code wildfly} nothing that is worth keeping.
 */
record ServerFolder(Path root) {
  /**
   * Where a folder that {@code server init} has set up keeps things, unless its settings differ.
   */
  static final Map<String, String> DEFAULTS =
      Map.of(
          "data",
          "data",
          "sealing-key-file",
          "secrets/sealing.key",
          "directory-secret-file",
          "secrets/directory.secret",
          "zone-key-file",
          Zones.KEY_FILE,
          "organisation-id-file",
          "secrets/organisation.id");

  Path base() {
    return root.resolve("wildfly");
  }

  Path configuration(String name) {
    return base().resolve("configuration").resolve(name);
  }

  Path trustStore() {
    return configuration("trusted.p12");
  }

  Path directorySecretFile() throws IOException {
    PrivateFiles.folder(root);
    return PrivateFiles.writeOnce(
        root.resolve("secrets/directory.secret"), () -> Password.random().reveal());
  }

  void layOut(Installation installation, ServerOptions options, Network network, Jvm jvm)
      throws IOException {
    Properties settings = settings(options);
    PrivateFiles.deleteTree(base());
    PrivateFiles.write(configuration("logging.properties"), jvm.loggingProperties());
    PrivateFiles.write(
        configuration("standalone.xml"),
        standaloneXml(options, network).replace("DATASOURCES", Datasources.xml(settings)));
    layOut(network, settings);
    try (OutputStream out = Files.newOutputStream(configuration("roleseal.properties"))) {
      settings.store(out, null);
    }
    // A copy, so that a new build does not change the archive under a running server.
    Files.copy(installation.ear(), base().resolve("roleseal.ear"));
  }

  private void layOut(Network network, Properties settings) throws IOException {
    settings.setProperty("launcher.listen", network.address().getHostAddress());
    try (OutputStream out = Files.newOutputStream(trustStore())) {
      Certificates.trustStore(network.authorities()).store(out, null);
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    if (network.identity() != null) {
      Password password = Password.random();
      settings.setProperty("launcher.tls-password", password.reveal());
      try (OutputStream out = Files.newOutputStream(configuration("server.p12"))) {
        network.identity().store(out, password.reveal().toCharArray());
      }
    }
  }

  private Properties settings(ServerOptions options) throws IOException {
    var settings = new Properties();
    Zone zone =
        Zone.valueOf(options.settings().getOrDefault("zone", "all").toUpperCase(Locale.ROOT));
    if (zone.runs(Side.AUTHORITY) && !options.settings().containsKey("directory-secret-file")) {
      settings.setProperty("roleseal.directory-secret-file", directorySecretFile().toString());
    }
    settings.setProperty("roleseal.url", Loopback.address(options.port()).toString());
    if (!options.settings().containsKey("sealing-key-file")) {
      settings.setProperty("roleseal.sealing-key-file", sealingKeyFile().toString());
    }
    settings.setProperty("roleseal.data", PrivateFiles.folder(root.resolve("data")).toString());
    options.settings().forEach((name, value) -> settings.setProperty("roleseal." + name, value));
    return settings;
  }

  Path sealingKeyFile() throws IOException {
    Path file = root.resolve("secrets/sealing.key");
    if (Files.notExists(file) && Files.exists(root.resolve("data/authority.mv.db"))) {
      throw new LaunchException(missingKey(file.toString()));
    }
    return PrivateFiles.writeOnce(file, ServerFolder::newSealingKey);
  }

  static String missingKey(String file) {
    return "The sealing key "
        + file
        + " is missing, and no other opens this server's data: put it back, or correct"
        + " sealing-key-file.";
  }

  static String newSealingKey() {
    return Base64.getEncoder().encodeToString(Randomness.bytes(32));
  }

  private static String standaloneXml(ServerOptions options, Network network) throws IOException {
    String xml = PrivateFiles.template("standalone.xml");
    xml = choose(xml, "management", options.managementPort().isPresent());
    xml = choose(xml, "tls", network.identity() != null);
    return xml.replace("MANAGEMENT_PORT", Integer.toString(options.managementPort().orElse(0)));
  }

  private static String choose(String xml, String feature, boolean wanted) {
    String unwanted = (wanted ? "without " : "with ") + feature;
    return xml.replaceAll("(?s)<!-- " + unwanted + " -->.*?<!-- end -->", "");
  }
}
