package org.roleseal.cli.files;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.roleseal.api.files.Usage;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.client.OwnFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Show how much room your files take up, and your quota.",
    footer = Help.EXAMPLE + "quota")
public final class QuotaCommand extends Action {
  @Option(names = "--abort-uploads", description = "First give up all your unfinished uploads.")
  boolean abortUploads;

  public QuotaCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    OwnFiles own = invocation.client().own();
    if (abortUploads) {
      invocation.confirm("Give up your unfinished uploads, on every device?");
      own.abortUploads();
    }
    Usage usage = own.usage();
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
