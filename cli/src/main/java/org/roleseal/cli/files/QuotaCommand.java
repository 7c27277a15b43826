package org.roleseal.cli.files;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.Usage;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.OwnFiles;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show how much room your files or a space's take up, and the quota.",
    footer = Help.EXAMPLE + "quota")
public final class QuotaCommand extends Action {
  @Option(names = "--abort-uploads", description = "First give up all your unfinished uploads.")
  boolean abortUploads;

  @Parameters(
      paramLabel = "SPACE",
      arity = "0..1",
      description = "A space, in place of your own files.")
  @Nullable String space;

  public QuotaCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Roleseal client = invocation.client();
    OwnFiles own = client.own();
    if (abortUploads) {
      invocation.confirm("Give up your unfinished uploads, on every device?");
      own.abortUploads();
    }
    Usage usage =
        space == null
            ? own.usage()
            : client.entries().usage(NameOrFile.isInSpace(space) ? space : "/" + space);
    invocation
        .report()
        .details(
            usage,
            List.of(
                List.of("Files", bytes(usage.stored())),
                List.of("Bin", bytes(usage.binned())),
                List.of("Uploads", bytes(usage.uploading())),
                List.of("Total", bytes(usage.total())),
                List.of("Quota", usage.quota() == null ? "none" : bytes(usage.quota()))));
  }

  private static String bytes(long count) {
    return String.format(Locale.ROOT, "%,d bytes", count);
  }
}
