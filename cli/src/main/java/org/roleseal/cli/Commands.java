package org.roleseal.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import org.roleseal.cli.access.EmergencyCommand;
import org.roleseal.cli.access.NoticesCommand;
import org.roleseal.cli.access.RequestsCommand;
import org.roleseal.cli.account.DevicesCommand;
import org.roleseal.cli.account.LoginCommand;
import org.roleseal.cli.account.LogoutCommand;
import org.roleseal.cli.account.SignInsCommand;
import org.roleseal.cli.account.WhoamiCommand;
import org.roleseal.cli.administration.ExplainCommand;
import org.roleseal.cli.administration.GroupsCommand;
import org.roleseal.cli.administration.ManagersCommand;
import org.roleseal.cli.administration.MembersCommand;
import org.roleseal.cli.administration.PartnersCommand;
import org.roleseal.cli.administration.RecoveryCommand;
import org.roleseal.cli.administration.RolesCommand;
import org.roleseal.cli.administration.StatusCommand;
import org.roleseal.cli.administration.UsersCommand;
import org.roleseal.cli.audit.AuditCommand;
import org.roleseal.cli.drive.fuse.MountCommand;
import org.roleseal.cli.drive.fuse.UnmountCommand;
import org.roleseal.cli.drive.webdav.ServeCommand;
import org.roleseal.cli.erasure.ErasuresCommand;
import org.roleseal.cli.erasure.HoldsCommand;
import org.roleseal.cli.files.BinCommand;
import org.roleseal.cli.files.DecryptCommand;
import org.roleseal.cli.files.EncryptCommand;
import org.roleseal.cli.files.EraseCommand;
import org.roleseal.cli.files.GetCommand;
import org.roleseal.cli.files.InspectCommand;
import org.roleseal.cli.files.KeygenCommand;
import org.roleseal.cli.files.ListCommand;
import org.roleseal.cli.files.MkdirCommand;
import org.roleseal.cli.files.MoveCommand;
import org.roleseal.cli.files.PutCommand;
import org.roleseal.cli.files.QuotaCommand;
import org.roleseal.cli.files.RecallCommand;
import org.roleseal.cli.files.RecipientCommand;
import org.roleseal.cli.files.RemoveCommand;
import org.roleseal.cli.files.ShareCommand;
import org.roleseal.cli.files.UnrecallCommand;
import org.roleseal.cli.files.UpgradeCommand;
import org.roleseal.cli.files.VersionsCommand;
import org.roleseal.cli.history.AccessReportCommand;
import org.roleseal.cli.history.ReviewsCommand;
import org.roleseal.cli.invocation.CommonOptions;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.server.DemoCommand;
import org.roleseal.cli.server.ServerCommand;
import org.roleseal.cli.spaces.SpacesCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The top of the command line, and every command under it. */
@Command(
    name = "roleseal",
    description = "Keeps files encrypted to roles, in your organisation and its partners'.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExit codes: 0 done, 1 unexpected, 2 bad usage or input, 3 not allowed,",
      "4 not found, 5 damaged or forged, 6 a server cannot be reached.",
      Help.EXAMPLE + "put trial.csv --to surgeon --to institute/researcher"
    })
final class Commands {
  @Mixin final CommonOptions options;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Commands(CommonOptions options) {
    this.options = options;
  }

  /** Only the command that is named is set up, as reflecting on them all slows every start. */
  static CommandLine forArguments(String[] args, Invocation invocation) {
    Map<String, Object> all = all(invocation);
    CommandLine top = new CommandLine(new Commands(invocation.options()));
    String named = commandIn(args);
    all.forEach(
        (name, command) -> {
          if (name.equals(named) || !all.containsKey(named)) {
            top.addSubcommand(name, command);
          }
        });
    top.getCommandSpec()
        .version(
            "Roleseal "
                + requireNonNullElse(
                    Main.class.getPackage().getImplementationVersion(), "(not packaged)"));
    return top.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setOut(invocation.report().helpWriter());
  }

  private static Map<String, Object> all(Invocation invocation) {
    Map<String, Object> commands = new LinkedHashMap<>();
    commands.put("login", new LoginCommand(invocation));
    commands.put("logout", new LogoutCommand(invocation));
    commands.put("whoami", new WhoamiCommand(invocation));
    commands.put("put", new PutCommand(invocation));
    commands.put("get", new GetCommand(invocation));
    commands.put("ls", new ListCommand(invocation));
    commands.put("versions", new VersionsCommand(invocation));
    commands.put("share", new ShareCommand(invocation));
    commands.put("upgrade", new UpgradeCommand(invocation));
    commands.put("mkdir", new MkdirCommand(invocation));
    commands.put("mv", new MoveCommand(invocation));
    commands.put("rm", new RemoveCommand(invocation));
    commands.put("bin", new BinCommand(invocation));
    commands.put("recall", new RecallCommand(invocation));
    commands.put("unrecall", new UnrecallCommand(invocation));
    commands.put("erase", new EraseCommand(invocation));
    commands.put("erasures", new ErasuresCommand(invocation));
    commands.put("holds", new HoldsCommand(invocation));
    commands.put("quota", new QuotaCommand(invocation));
    commands.put("encrypt", new EncryptCommand(invocation));
    commands.put("decrypt", new DecryptCommand(invocation));
    commands.put("inspect", new InspectCommand(invocation));
    commands.put("recipient", new RecipientCommand(invocation));
    commands.put("keygen", new KeygenCommand(invocation));
    commands.put("spaces", new SpacesCommand(invocation));
    commands.put("mount", new MountCommand(invocation));
    commands.put("unmount", new UnmountCommand(invocation));
    commands.put("serve", new ServeCommand(invocation));
    commands.put("roles", new RolesCommand(invocation));
    commands.put("members", new MembersCommand(invocation));
    commands.put("managers", new ManagersCommand(invocation));
    commands.put("requests", new RequestsCommand(invocation));
    commands.put("emergency", new EmergencyCommand(invocation));
    commands.put("notices", new NoticesCommand(invocation));
    commands.put("users", new UsersCommand(invocation));
    commands.put("groups", new GroupsCommand(invocation));
    commands.put("devices", new DevicesCommand(invocation));
    commands.put("sign-ins", new SignInsCommand(invocation));
    commands.put("partners", new PartnersCommand(invocation));
    commands.put("explain", new ExplainCommand(invocation));
    commands.put("access-report", new AccessReportCommand(invocation));
    commands.put("reviews", new ReviewsCommand(invocation));
    commands.put("status", new StatusCommand(invocation));
    commands.put("recovery", new RecoveryCommand(invocation));
    commands.put("completion", new CompletionCommand(invocation));
    commands.put("audit", new AuditCommand(invocation));
    commands.put("server", ServerCommand.group(invocation));
    commands.put("demo", new DemoCommand(invocation));
    return commands;
  }

  /** The first argument that is not one of the common options. */
  static String commandIn(String[] args) {
    for (int i = 0; i < args.length; i++) {
      boolean common = args[i].matches("--json|--yes|-y|--profile(=.*)?");
      if (!common && (i == 0 || !args[i - 1].equals("--profile"))) {
        return args[i];
      }
    }
    return "";
  }
}
