package org.roleseal.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.LocalPaths;
import org.roleseal.crypto.envelope.Identities;
import org.roleseal.crypto.naming.Names;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.maintenance.Findings;
import org.roleseal.launcher.maintenance.Recovery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Get a space's files out of a server's data with the recovery key. No server need run.",
    footer = Help.EXAMPLE + "server recover study -i recovery.key -o study --dir /var/lib/roleseal")
final class ServerRecoverCommand extends Action {
  @Parameters(paramLabel = "SPACE", description = "The space's name or id.")
  String space = "";

  @Option(
      names = {"-i", "--identity"},
      paramLabel = "FILE",
      required = true,
      description = "The recovery key; repeat it for the earlier ones.")
  List<String> identityFiles = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "A new or empty folder, for the latest version of each file.")
  @Nullable Path folder;

  @Option(
      names = "--list",
      description = "Only list every version, the bin's too, with its id in the store.")
  boolean list;

  private final ServerCommand group;

  ServerRecoverCommand(Invocation invocation, ServerCommand group) {
    super(invocation);
    this.group = group;
  }

  @Override
  protected void run() throws IOException {
    if (list == (folder != null)) {
      throw Stop.usage("Give a folder with -o, or else --list.");
    }
    Configuration server = group.configuration();
    try (Identities identities = group.identities(identityFiles)) {
      var wanted = new Recovery(space, identities.keys());
      if (folder == null) {
        invocation.output(Input.STANDARD).write(out -> list(server, wanted, out));
      } else {
        recover(server, wanted, folder);
      }
    }
  }

  private void recover(Configuration server, Recovery wanted, Path into) throws IOException {
    Findings findings = group.maintenance().recover(server, wanted, into, LocalPaths::in);
    var report = new FindingsReport(invocation.report(), findings);
    report.list();
    String done =
        "Recovered %d file%s into %s."
            .formatted(
                findings.versions(),
                findings.versions() == 1 ? "" : "s",
                Names.quote(into.toString()));
    report.conclude(done, "Left out, or written under an id: %d, as listed. " + done);
  }

  private long list(Configuration server, Recovery wanted, OutputStream to) throws IOException {
    boolean json = invocation.options().json;
    Writer out = new BufferedWriter(new OutputStreamWriter(to, UTF_8));
    var count = new AtomicLong();
    group
        .maintenance()
        .listVersions(
            server,
            wanted,
            one -> {
              boolean first = count.getAndIncrement() == 0;
              out.write(json ? (first ? "[" : ",") + Report.json(one) : line(one));
            });
    out.write(!json ? "" : count.get() == 0 ? "[]\n" : "]\n");
    out.flush();
    return count.get();
  }

  private static String line(Recovery.Version one) {
    return "%s  %7d  %-3s  %s\n"
        .formatted(
            Names.printable(one.object()),
            one.version(),
            one.binned() ? "bin" : "-",
            Names.printable(one.path()));
  }
}
