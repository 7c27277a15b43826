package org.roleseal.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.Identities;
import org.roleseal.crypto.naming.Names;
import org.roleseal.demo.Demo;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Installation;
import org.roleseal.launcher.maintenance.Maintenance;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

@Command(
    description = "Set up, run and look after an organisation's server.",
    synopsisSubcommandLabel = "COMMAND",
    footer = Help.EXAMPLE + "server start --dir /var/lib/roleseal")
public final class ServerCommand {
  @Option(
      names = "--dir",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The server's folder; the default is the folder server under ROLESEAL_HOME.")
  @Nullable Path dir;

  private final Invocation invocation;

  private ServerCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  public static CommandLine group(Invocation invocation) {
    var server = new ServerCommand(invocation);
    CommandLine group = new CommandLine(server);
    group.addSubcommand("init", new ServerInitCommand(invocation, server));
    group.addSubcommand("start", new ServerStartCommand(invocation, server));
    group.addSubcommand("stop", new ServerStopCommand(invocation, server));
    group.addSubcommand("backup", new ServerBackupCommand(invocation, server));
    group.addSubcommand("restore", new ServerRestoreCommand(invocation, server));
    group.addSubcommand("reapply", new ServerReapplyCommand(invocation, server));
    group.addSubcommand("check", new ServerCheckCommand(invocation, server));
    group.addSubcommand("recover", new ServerRecoverCommand(invocation, server));
    group.addSubcommand("move", new ServerMoveCommand(invocation, server));
    group.addSubcommand("rotate", new ServerRotateCommand(invocation, server));
    group.addSubcommand("approve", new ServerApproveCommand(invocation, server));
    return group;
  }

  Path folder() {
    return (dir != null ? dir : invocation.home().resolve("server")).toAbsolutePath().normalize();
  }

  Configuration configuration() throws IOException {
    // The demo tells people to set ROLESEAL_HOME to a folder inside its own.
    Path demo = dir != null ? folder() : invocation.home().toAbsolutePath().getParent();
    if (!Configuration.existsIn(folder()) && demo != null && Demo.existsIn(demo)) {
      throw Stop.usage(
          Demo.serversIn(demo).stream()
              .map(server -> "--dir " + Names.quote(server.toString()))
              .collect(
                  Collectors.joining(
                      " or ", "The demo has a server for each organisation: give ", ".")));
    }
    return Configuration.read(folder(), invocation.environment());
  }

  Identities identities(List<String> identityFiles) throws IOException {
    List<Secret> files = new ArrayList<>();
    try {
      for (String file : identityFiles) {
        if (file.startsWith("AGE-SECRET-KEY-")) {
          throw Stop.usage(
              "A secret key does not belong in an argument: give the file that holds it.");
        }
        files.add(Secret.owning(invocation.input(file).readSmall("an identity file")));
      }
      return Identities.parse(files);
    } finally {
      files.forEach(Secret::close);
    }
  }

  Maintenance maintenance() throws IOException {
    return Maintenance.load(Installation.locate());
  }
}
