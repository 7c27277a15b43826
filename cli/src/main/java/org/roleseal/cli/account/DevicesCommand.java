package org.roleseal.cli.account;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Passphrase;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.device.Fingerprint;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List, approve and revoke devices, and lock this one.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "devices list")
public final class DevicesCommand {
  private static final String ID = "The device's fingerprint, or its id.";

  private final Invocation invocation;

  public DevicesCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      description = "List your devices; for administrators and auditors, everyone's.",
      footer = Help.EXAMPLE + "devices list alice")
  void list(
      @Parameters(paramLabel = "USER", arity = "0..1", description = "Only this user's.")
          @Nullable String user)
      throws IOException {
    Roleseal client = invocation.client();
    ZoneId zone = client.account().zone();
    String own = client.deviceId();
    invocation
        .report()
        .listing(
            client.devices().list(user),
            List.of(
                new Report.Column<>("FINGERPRINT", DeviceInfo::fingerprint),
                new Report.Column<>("USER", DeviceInfo::user),
                new Report.Column<>("NAME", DeviceInfo::name),
                new Report.Column<>(
                    "STATE",
                    device ->
                        device.state().name().toLowerCase(Locale.ROOT)
                            + (device.id().equals(own) ? " (this one)" : "")),
                new Report.Column<>("ENROLLED", device -> When.show(device.enrolled(), zone)),
                new Report.Column<>("LAST USE", device -> When.show(device.lastUsed(), zone))));
  }

  @Command(
      description = "Approve a new device, by the fingerprint that it shows.",
      footer = Help.EXAMPLE + "devices approve 3f9a-01c2-77be-d405-9e61")
  void approve(@Parameters(paramLabel = "ID", description = ID) String id) throws IOException {
    Roleseal client = invocation.client();
    invocation.confirm("Does the new device itself show " + Fingerprint.parse(id) + "?");
    report("Approved", client.devices().approve(id));
  }

  @Command(
      description = "End a device and its sign-in, for good.",
      footer = Help.EXAMPLE + "devices revoke 3f9a-01c2-77be-d405-9e61")
  void revoke(@Parameters(paramLabel = "ID", description = ID) String id) throws IOException {
    Roleseal client = invocation.client();
    Fingerprint fingerprint = Fingerprint.parse(id);
    boolean own = client.deviceId().startsWith(fingerprint.digits());
    invocation.confirm("Revoke " + (own ? "this very device" : fingerprint) + " for good?");
    report("Revoked", client.devices().revoke(id));
  }

  @Command(
      description = "Lock this profile's secrets with a passphrase, or change it.",
      footer = Help.EXAMPLE + "devices lock")
  void lock(
      @Option(
              names = "--new-passphrase-file",
              paramLabel = "FILE",
              description =
                  "Holds the new passphrase. Without it, a profile that is not locked yet takes"
                      + " ROLESEAL_PASSPHRASE or ROLESEAL_PASSPHRASE_FILE; otherwise you are"
                      + " asked.")
          @Nullable String file)
      throws IOException {
    Profile profile = invocation.profile();
    try (Secret fresh =
        file == null
            ? invocation.passphrases().choose(profile)
            : Passphrase.saved(invocation.input(file).readSmall("a passphrase"))) {
      profile.lock(fresh);
    }
    invocation
        .report()
        .outcome(Map.of("locked", true), "Locked the profile " + Names.quote(profile.name()) + ".");
  }

  @Command(
      description = "Take the passphrase off this profile.",
      footer = Help.EXAMPLE + "devices unlock")
  void unlock() throws IOException {
    boolean wasLocked = invocation.profile().unlock();
    invocation
        .report()
        .outcome(
            Map.of("locked", false),
            wasLocked ? "This profile needs no passphrase now." : "This profile was not locked.");
  }

  private void report(String verb, DeviceInfo device) throws IOException {
    invocation
        .report()
        .outcome(
            device,
            "%s the device %s of %s."
                .formatted(verb, Names.quote(device.name()), Names.quote(device.user())));
  }
}
