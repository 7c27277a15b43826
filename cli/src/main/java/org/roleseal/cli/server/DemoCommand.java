package org.roleseal.cli.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Report;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.naming.Names;
import org.roleseal.demo.Demo;
import org.roleseal.launcher.Installation;
import org.roleseal.launcher.Lifetime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

@Command(
    description = "Run two organisations on this machine, and walk through the main job.",
    footer = Help.EXAMPLE + "demo --dir /tmp/roleseal-demo --detach")
public final class DemoCommand extends Action {
  @Option(
      names = "--dir",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "Holds all state; the default is the folder demo under ROLESEAL_HOME.")
  @Nullable Path dir;

  @Option(
      names = "--zones",
      description = "Run the hospital as a private and a public zone, on two servers.")
  boolean zones;

  @Option(names = "--check", description = "Stop after the walk.")
  boolean check;

  @Option(
      names = "--detach",
      description = "Return after the walk, and leave the servers running until 'demo stop'.")
  boolean detach;

  public DemoCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (check && detach) {
      throw Stop.usage(
          "--check stops the servers and --detach leaves them running: give one of the two.");
    }
    Path folder = folder();
    Report report = invocation.report();
    Lifetime lifetime = detach ? Lifetime.DETACHED : Lifetime.ATTACHED;
    try (Demo demo = Demo.start(folder, zones, lifetime, report::narrate)) {
      conclude(demo, folder);
    }
  }

  private void conclude(Demo demo, Path folder) throws IOException {
    Report report = invocation.report();
    report.narrate("Every step did what it should.");
    if (check) {
      Demo.stop(folder);
      report.summary(Map.of("passed", true));
      return;
    }
    showDirections(demo);
    report.say(
        detach
            ? "The servers keep running until: roleseal demo stop --dir " + quoted(folder)
            : "The servers keep running until Ctrl-C.");
    if (!detach) {
      stayUp(demo, folder);
    }
  }

  @Command(
      description = "Stop the demo's servers. Its data stays.",
      footer = Help.EXAMPLE + "demo stop --dir /tmp/roleseal-demo")
  void stop() throws IOException {
    Path folder = folder();
    if (!Demo.existsIn(folder)) {
      throw new Stop(
          Exit.NOT_FOUND,
          "There is no demo in " + Names.quote(folder.toString()) + ": give its --dir.");
    }
    Demo.stop(folder);
    invocation.report().outcome(Map.of("stopped", true), "The demo's servers are stopped.");
  }

  private void showDirections(Demo demo) throws IOException {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("ADDRESS", "PROFILE", "ACCOUNT", "PASSWORD")));
    demo.directions()
        .sites()
        .forEach(
            (name, site) ->
                site.passwords()
                    .forEach(
                        (account, password) ->
                            rows.add(
                                List.of(site.url(), name + "-" + account, account, password))));
    invocation.report().details(demo.directions(), rows);
    demo.directions()
        .sites()
        .forEach(
            (name, site) ->
                invocation.report().say("The " + name + "'s console: " + site.console()));
    invocation.report().say("Every profile is signed in. In another terminal, try:");
    invocation.report().say("  export ROLESEAL_HOME=" + quoted(demo.home()));
    invocation.report().say("  export PATH=" + quoted(Installation.commandFolder()) + ":\"$PATH\"");
    invocation.report().say("  roleseal --profile institute-dean ls");
  }

  private static void stayUp(Demo demo, Path folder) {
    try {
      demo.awaitEnd();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Demo.stop(folder);
  }

  /** If ROLESEAL_HOME is inside a demo's folder, as the demo advises, that demo is the default. */
  private Path folder() {
    Path home = invocation.home().toAbsolutePath();
    Path parent = home.getParent();
    return dir != null
        ? dir.toAbsolutePath()
        : parent != null && Demo.existsIn(parent) ? parent : home.resolve("demo");
  }

  private static String quoted(Path path) {
    String text = path.toString();
    return text.matches("[\\w/.-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
