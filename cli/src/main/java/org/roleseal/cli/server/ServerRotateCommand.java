package org.roleseal.cli.server;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.envelope.Identities;
import org.roleseal.crypto.naming.Names;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Zones;
import org.roleseal.launcher.maintenance.KeyChange;
import org.roleseal.settings.LockedKey;
import org.roleseal.settings.Peer;
import org.roleseal.settings.SealingKeyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Start a new generation after a breach of the gateway, or change the sealing key.",
    footer = Help.EXAMPLE + "server rotate --sealing-key --dir /var/lib/roleseal")
final class ServerRotateCommand extends Action {
  @Option(
      names = "--sealing-key",
      description =
          "Seal a stopped server's secrets under a new sealing key, which the HSM locks if the"
              + " settings name one.")
  boolean sealingKey;

  @Option(
      names = "--lost",
      description =
          "With --sealing-key, in a public zone: the old key is lost, so drop what it sealed.")
  boolean lost;

  @Option(
      names = "--spare-key",
      paramLabel = "FILE",
      description =
          "With --sealing-key: open the old key with the secret half of hsm-spare-key, as its token"
              + " is lost.")
  @Nullable String spareKey;

  @Option(
      names = "--leave-hsm",
      description = "With --sealing-key: keep the new key in the clear, though there is an HSM.")
  boolean leavesHsm;

  @Option(
      names = "--zone-key",
      description = "Give this zone a new key, and print the other zone's new peer-key.")
  boolean zoneKey;

  private final ServerCommand group;

  ServerRotateCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    boolean aboutSealingKey = lost || leavesHsm || spareKey != null;
    if (zoneKey && (sealingKey || aboutSealingKey)) {
      throw Stop.usage("Change one key at a time: give --zone-key or --sealing-key.");
    } else if (zoneKey) {
      changeZoneKey(group.configuration());
    } else if (sealingKey) {
      changeSealingKey(group.configuration());
    } else if (aboutSealingKey) {
      throw Stop.usage("That option is about the sealing key: give --sealing-key with it.");
    } else {
      startGeneration(group.configuration());
    }
  }

  private void startGeneration(Configuration server) throws IOException {
    invocation.confirm(
        "Start a new generation, which replaces every access record and the gateway's key?");
    Optional<String> outcome = group.maintenance().order(server, "generation", "");
    invocation
        .report()
        .outcome(
            Map.of("done", outcome.isPresent()),
            outcome.orElse("The server is stopped, and begins the new generation when it starts."));
  }

  private void changeSealingKey(Configuration server) throws IOException {
    invocation.confirm(
        lost
            ? "Drop the gateway's secrets, and make a new sealing key?"
            : "Replace the sealing key?");
    long count;
    try (Identities spare = spareKey == null ? null : group.identities(List.of(spareKey))) {
      var change = new KeyChange(lost, leavesHsm, spare == null ? List.of() : spare.keys());
      count = group.maintenance().changeSealingKey(server, change);
    }
    SealingKeyFile file = SealingKeyFile.of(server.settings());
    Optional<LockedKey> locked = file.locked();
    boolean hasLeft = locked.isEmpty() && server.settings().hsm() != null;
    invocation
        .report()
        .outcome(
            Map.of("resealed", count, "inHsm", locked.isPresent()),
            "%s holds the new key%s, and every secret is sealed under it. Copy it to any other node, %sand start the server."
                .formatted(
                    Names.quote(file.path().toString()),
                    locked
                        .map(key -> ", locked by the token's key " + Names.quote(key.label()))
                        .orElse(""),
                    hasLeft ? "remove the hsm- settings, " : ""));
  }

  private void changeZoneKey(Configuration server) throws IOException {
    Peer peer = server.settings().peer();
    if (peer == null) {
      throw Stop.usage("This server runs both sides, and so has no zone key.");
    }
    invocation.confirm("Replace the zone key? The zones cannot talk until both have restarted.");
    String key = Zones.replaceKey(peer.ownKeyFile());
    Report report = invocation.report();
    report.say("Set the other zone's peer-key to this zone's new public key, and restart both:");
    report.details(Map.of("zoneKey", key), List.of(List.of(key)));
  }
}
