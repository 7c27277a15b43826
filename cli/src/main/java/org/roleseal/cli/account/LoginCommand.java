package org.roleseal.cli.account;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Account;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.client.SignInPrompt;
import org.roleseal.crypto.Secret;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Sign in to an organisation and enrol this device.",
    footer = Help.EXAMPLE + "login https://files.example.org")
public final class LoginCommand extends Action {
  private static final String SECRET_VARIABLE = "ROLESEAL_CLIENT_SECRET";

  @Parameters(paramLabel = "URL", description = "The organisation's address.")
  String address = "";

  @Option(
      names = "--client-id",
      paramLabel = "ID",
      description = "Sign in as a program, with this Keycloak client.")
  @Nullable String clientId;

  @Option(
      names = "--client-secret-file",
      paramLabel = "FILE",
      description = "Holds that client's secret; the default is " + SECRET_VARIABLE + ".")
  @Nullable String secretFile;

  @Option(
      names = "--device-name",
      paramLabel = "NAME",
      description = "What to call this device in listings.")
  @Nullable String deviceName;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "Also trust the certificate authorities in this file, from now on.")
  @Nullable Path caFile;

  @Option(names = "--no-ca-file", description = "Forget those of an earlier login.")
  boolean noCaFile;

  public LoginCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Profile profile = trusting(invocation.profile());
    Roleseal client = signIn(deviceName == null ? profile : profile.withDeviceName(deviceName));
    Account account = client.account();
    invocation
        .report()
        .outcome(account, "Signed in to " + account.organisation() + " as " + account.user() + ".");
    if (client.devices().awaitsApproval()) {
      invocation
          .report()
          .say("This device awaits approval. On another of yours, or as an administrator, run:");
      invocation.report().say("  roleseal devices approve " + client.devices().fingerprint());
    }
  }

  private Profile trusting(Profile profile) throws IOException {
    if (caFile != null && noCaFile) {
      throw Stop.usage("--ca-file and --no-ca-file exclude each other: give one of the two.");
    } else if (caFile != null) {
      // This call refuses a missing file or a folder with a clear message.
      var _ = invocation.input(caFile.toString());
      return profile.withCaFile(caFile);
    }
    return noCaFile ? profile.withoutCaFile() : profile;
  }

  private Roleseal signIn(Profile profile) throws IOException {
    if (clientId != null) {
      try (Secret secret = secret()) {
        return Roleseal.login(profile, address, clientId, secret);
      }
    } else if (secretFile != null) {
      throw Stop.usage("A client's secret needs its id: add --client-id.");
    }
    return Roleseal.login(profile, address, this::show);
  }

  private void show(SignInPrompt prompt) {
    invocation
        .report()
        .say(
            "To sign in to "
                + prompt.organisation()
                + ", open this page and confirm the code "
                + prompt.code()
                + ":");
    invocation.report().say("  " + prompt.address());
  }

  private Secret secret() throws IOException {
    String text =
        secretFile == null
            ? invocation.variable(SECRET_VARIABLE).orElse("")
            : decode(invocation.input(secretFile).readSmall("a client's secret"));
    if (text.isBlank()) {
      throw Stop.usage(
          "The client's secret is missing: put it in --client-secret-file or "
              + SECRET_VARIABLE
              + ".");
    }
    return Secret.owning(text.strip().getBytes(UTF_8));
  }

  private static String decode(byte[] saved) {
    boolean utf16 = saved.length > 0 && (saved[0] & 0xfe) == 0xfe;
    return new String(saved, utf16 ? UTF_16 : UTF_8).replace("\ufeff", "");
  }
}
