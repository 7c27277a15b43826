package org.roleseal.cli.files;

import java.io.IOException;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Sharing;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Replace the policy of a file of yours. Its saved copies stop opening.",
      "It also shares again what has expired, or what you have recalled."
    },
    footer = Help.EXAMPLE + "share trial.csv --to surgeon --to institute/professor")
public final class ShareCommand extends Action {
  @Parameters(paramLabel = "NAME", description = "Its name.")
  String name = "";

  @Mixin AccessOptions access = new AccessOptions();

  @Option(names = "--no-expiry", description = "Lift its expiry, which otherwise stays.")
  boolean noExpiry;

  @Option(names = "--rekey", description = "Also encrypt every version anew, under a new file key.")
  boolean rekey;

  public ShareCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (noExpiry && access.expires != null) {
      throw Stop.usage("--expires and --no-expiry contradict each other: give one.");
    }
    Roleseal client = invocation.client();
    Access wanted = access.at(client);
    FileInfo file = client.own().named(name);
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
