package org.roleseal.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.roleseal.cli.StartCache;
import org.roleseal.crypto.Stanza;

/** The {@code age-plugin-roleseal} program, which age starts. */
public final class AgePlugin {
  private static final String WRAP = "--age-plugin=recipient-v1";
  private static final String UNWRAP = "--age-plugin=identity-v1";
  private static final String HELP =
      """
      age-plugin-roleseal lets age seal files to roles and open them. Put it on the
      PATH and sign in with 'roleseal login'; age starts it by itself. It uses the
      profile that ROLESEAL_HOME and ROLESEAL_PROFILE name.

      Example:
        age -r "$(roleseal recipient surgeon)" -o notes.txt.age notes.txt
        age -d -j roleseal notes.txt.age\
      """;

  private AgePlugin() {}

  public static void main(String[] args) {
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    int exit = run(List.of(args), System.getenv(), System.in, out, System.err);
    StartCache.orderIfMissing();
    System.exit(exit);
  }

  /** Runs one state machine, and returns the exit code. It closes no stream. */
  public static int run(
      List<String> args,
      Map<String, String> environment,
      InputStream in,
      OutputStream out,
      OutputStream err) {
    var errors = new PrintWriter(err, true, UTF_8);
    String argument = args.size() == 1 ? args.getFirst() : "";
    if (argument.matches("-h|--help")) {
      new PrintWriter(out, true, UTF_8).println(HELP);
      return 0;
    } else if (!argument.equals(WRAP) && !argument.equals(UNWRAP)) {
      errors.println(
          "This program is for age to start, as recipient-v1 or identity-v1: see"
              + " 'age-plugin-roleseal --help'.");
      return 2;
    }
    try {
      converse(argument, new PluginProtocol(in, out), environment);
      return 0;
    } catch (IOException e) {
      errors.println("The exchange with age broke off: run age again.");
      return 1;
    }
  }

  private static void converse(String machine, PluginProtocol age, Map<String, String> environment)
      throws IOException {
    try {
      List<Stanza> commands = age.listen();
      var user = new User(environment, age);
      if (machine.equals(WRAP)) {
        new Wrapping(age, user, commands).run();
      } else {
        new Unwrapping(age, user, commands).run();
      }
    } catch (EOFException gone) {
      throw gone;
    } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
      age.error(e, "internal");
    }
    age.finish();
  }
}
