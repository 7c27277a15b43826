package org.roleseal.cli.account;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.people.Me;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.Account;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Command;

@Command(
    description = "Show who is signed in, and their roles.",
    footer = Help.EXAMPLE + "whoami --json")
public final class WhoamiCommand extends Action {
  private record Identity(
      String user,
      String userId,
      String organisation,
      String organisationId,
      String address,
      String profile,
      String deviceId,
      String fingerprint,
      DeviceInfo.@Nullable DeviceState deviceState,
      boolean awaitsApproval,
      boolean locked,
      List<String> roles,
      boolean administrator,
      boolean auditor,
      boolean revoked) {}

  public WhoamiCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    Account account = client.account();
    Me me = client.me();
    DeviceInfo.DeviceState state = client.devices().state().orElse(null);
    var who =
        new Identity(
            me.name(),
            me.id(),
            account.organisation(),
            account.organisationId(),
            account.address(),
            invocation.profile().name(),
            client.deviceId(),
            client.devices().fingerprint(),
            state,
            state == DeviceInfo.DeviceState.PENDING,
            invocation.profile().isLocked(),
            me.roles(),
            me.administrator(),
            me.auditor(),
            me.revoked());
    String standing =
        (me.administrator() ? ", administrator" : "")
            + (me.auditor() ? ", auditor" : "")
            + (me.revoked() ? ", revoked" : "");
    invocation
        .report()
        .details(
            who,
            List.of(
                List.of("User", who.user() + standing),
                List.of("Organisation", who.organisation() + " (" + who.address() + ")"),
                List.of("Roles", who.roles().isEmpty() ? "none" : String.join(", ", who.roles())),
                List.of("Profile", who.profile() + (who.locked() ? ", locked" : "")),
                List.of("Device", who.fingerprint() + note(state))));
  }

  private static String note(DeviceInfo.@Nullable DeviceState state) {
    return switch (state) {
      case null -> ", not enrolled: log in again";
      case ACTIVE -> "";
      case PENDING -> ", awaits approval";
      case LAPSED -> ", lapsed: log in again";
      case REVOKED -> ", revoked: log in again";
    };
  }
}
