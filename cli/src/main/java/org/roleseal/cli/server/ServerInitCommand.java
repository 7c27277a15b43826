package org.roleseal.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.naming.Names;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.NewServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Write a new server's settings and secrets, and what its Keycloak is to import.",
    footer = Help.EXAMPLE + "server init --dir D --organisation NAME --url URL --issuer URL")
final class ServerInitCommand extends Action {
  private final ServerCommand group;

  @Option(
      names = "--organisation",
      required = true,
      paramLabel = "NAME",
      description = "The name by which partners will know it.")
  String organisation = "";

  @Option(
      names = "--url",
      required = true,
      paramLabel = "URL",
      description = "Where people will reach this server.")
  String url = "";

  @Option(
      names = "--issuer",
      required = true,
      paramLabel = "URL",
      description = "The Keycloak realm, such as https://id.example.org/realms/hospital.")
  String issuer = "";

  @Option(names = "--zone", paramLabel = "ZONE", description = "all (default), private or public.")
  String zone = "";

  @Option(names = "--peer-url", paramLabel = "URL", description = "The other zone's url.")
  String peerUrl = "";

  @Option(
      names = "--peer-key",
      paramLabel = "KEY",
      description = "The other zone's public key, if its init has printed it already.")
  String peerKey = "";

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Any other setting.")
  List<String> others = new ArrayList<>();

  ServerInitCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    Map<String, String> settings = settings();
    NewServer made = NewServer.setUp(group.folder(), settings);
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("configuration", made.configurationFile().toString());
    facts.put("sealingKey", made.sealingKeyFile().toString());
    Report report = invocation.report();
    report.say("The settings are in " + made.configurationFile() + ".");
    report.say("Keep a copy of " + made.sealingKeyFile() + " elsewhere: without it nothing opens.");
    if (made.keycloakFiles() != null) {
      facts.put("keycloak", made.keycloakFiles().toString());
      report.say(
          "Have Keycloak import "
              + made.keycloakFiles().resolve("realm.json")
              + ", or for a realm that exists run deploy/add-to-realm.");
    }
    if (made.zoneKey() != null) {
      facts.put("zoneKey", made.zoneKey());
      if (!settings.containsKey("peer-key")) {
        report.say("Set peer-key to the public key that the other zone's init prints.");
      }
      report.say("This zone's public key, which is the other zone's peer-key:");
    }
    report.details(facts, made.zoneKey() == null ? List.of() : List.of(List.of(made.zoneKey())));
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    Map.of(
            "organisation", organisation,
            "url", url,
            "issuer", issuer,
            "zone", zone,
            "peer-url", peerUrl,
            "peer-key", peerKey)
        .forEach((name, value) -> add(settings, name, value));
    for (String other : others) {
      String[] parts = other.split("=", 2);
      if (parts.length != 2) {
        throw Stop.usage("--set takes a name and a value: write it as --set port=8443.");
      }
      add(settings, parts[0].strip().toLowerCase(Locale.ROOT), parts[1]);
    }
    return settings;
  }

  /**
   * Makes a path absolute, since it is typed relative to the working folder and the server would
   * read it relative to its own.
   */
  private static void add(Map<String, String> settings, String name, String typed) {
    String value = typed.strip();
    if (value.isEmpty()) {
      return;
    }
    String full =
        Configuration.namesAPath(name) ? Path.of(value).toAbsolutePath().toString() : value;
    if (settings.put(name, full) != null) {
      throw Stop.usage("The setting " + Names.quote(name) + " is given twice: keep one.");
    }
  }
}
