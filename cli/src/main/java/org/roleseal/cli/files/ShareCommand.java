package org.roleseal.cli.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.ProgressBar;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Sharing;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Replace the policy of a file of yours. Its saved copies stop opening.",
      "It also shares again what has expired, or what you have recalled.",
      "A file in a space takes only --rekey, from a manager."
    },
    footer = Help.EXAMPLE + "share trial.csv --to surgeon --to institute/professor")
public final class ShareCommand extends Action {
  @Parameters(paramLabel = "NAME", description = "Its name.")
  String name = "";

  @Option(names = "--to", paramLabel = "ROLE", description = AccessOptions.TO)
  List<String> roles = new ArrayList<>();

  @Option(names = "--expires", paramLabel = "WHEN", description = AccessOptions.EXPIRES)
  @Nullable String expires;

  @Option(names = "--no-expiry", description = "Lift its expiry, which otherwise stays.")
  boolean noExpiry;

  @Option(names = "--rekey", description = "Also encrypt every version anew, under a new file key.")
  boolean rekey;

  @Option(
      names = {"-r", "--recursive"},
      description =
          "Share all your own files in the folder NAME, but for those that were recalled.")
  boolean recursive;

  public ShareCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (NameOrFile.isInSpace(name)) {
      rekeyInSpace();
      return;
    } else if (roles.isEmpty()) {
      throw Stop.usage("Missing required option: '--to=ROLE'. Name the roles that may open it.");
    } else if (noExpiry && expires != null) {
      throw Stop.usage("--expires and --no-expiry contradict each other: give one.");
    }
    Roleseal client = invocation.client();
    Access wanted = new Access(roles, When.ifGiven(expires, client));
    if (recursive) {
      new FolderChanges(invocation, client.folders(), name).share(sharing(wanted), wanted);
      AccessOptions.warnIfUnreadable(client, wanted, invocation.report());
    } else {
      shareFile(client, wanted);
    }
  }

  private FileInfo file(Roleseal client) throws IOException {
    try {
      return client.own().named(name);
    } catch (RolesealException.NotFound e) {
      if (client.folders().isFolder(name)) {
        throw Stop.usage(Names.quote(name) + " is a folder: add -r to share all of it.");
      }
      throw e;
    }
  }

  private void shareFile(Roleseal client, Access wanted) throws IOException {
    FileInfo file = file(client);
    invocation.confirm(
        "Replace the policy of %s (%s), so that its saved copies stop opening?"
            .formatted(Names.quote(file.name()), ListCommand.policy(file, client.account())));
    FileInfo shared = share(client, file, sharing(wanted));
    AccessOptions.warnIfUnreadable(client, wanted, invocation.report());
    invocation
        .report()
        .outcome(
            shared,
            "Shared %s with %s%s%s."
                .formatted(
                    Names.quote(shared.name()),
                    String.join(", ", shared.policy()),
                    shared.expires() == null
                        ? ""
                        : " until " + When.showEnd(shared.expires(), client.account().zone()),
                    rekey ? ", under a new file key" : ""));
  }

  private void rekeyInSpace() throws IOException {
    if (!rekey || recursive || !roles.isEmpty() || expires != null || noExpiry) {
      throw Stop.usage(
          Names.quote(name)
              + " is in a space, which decides who reads it: use 'spaces allow', or give --rekey"
              + " alone, for one file.");
    }
    invocation.confirm(
        "Encrypt every version of %s anew, so that its saved copies stop opening?"
            .formatted(Names.quote(name)));
    FileInfo rekeyed;
    try (TransferBar bar = TransferBar.of(invocation, name, ProgressBar.UNKNOWN)) {
      rekeyed = invocation.client().spaces().rekey(name, bar);
    }
    invocation.report().outcome(rekeyed, Names.quote(rekeyed.name()) + " is under a new file key.");
  }

  private FileInfo share(Roleseal client, FileInfo file, Sharing sharing) throws IOException {
    if (!rekey) {
      return client.own().share(file, sharing);
    }
    try (TransferBar bar = TransferBar.of(invocation, file.name(), file.size())) {
      return client.own().share(file, sharing, bar);
    }
  }

  private Sharing sharing(Access wanted) {
    Sharing sharing = Sharing.with(wanted.roles().toArray(String[]::new));
    if (wanted.expires() != null) {
      sharing = sharing.until(wanted.expires());
    } else if (noExpiry) {
      sharing = sharing.withoutExpiry();
    }
    return rekey ? sharing.rekeyed() : sharing;
  }
}
