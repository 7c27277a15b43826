package org.roleseal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.roleseal.cli.invocation.ClosedStreams;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.Terminal;
import picocli.CommandLine;

/** The {@code roleseal} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    InputStream in = ClosedStreams.unlessClosed(System.in);
    OutputStream out = ClosedStreams.unlessClosed(new FileOutputStream(FileDescriptor.out));
    OutputStream err = new FileOutputStream(FileDescriptor.err);
    String command = Commands.commandIn(args);
    int exit;
    try (var _ = new CryptoPreloader(command)) {
      exit = run(args, new Invocation(System.getenv(), in, out, err, Terminal::isAttached));
    }
    // No cache is made for these, as the home of a server's account may be the server's
    // own folder.
    if (!Set.of("server", "demo").contains(command)) {
      StartCache.orderIfMissing();
    }
    Leaving.after(command, exit);
  }

  /** Runs one command as if off a terminal, and returns its exit code. It closes no stream. */
  public static int run(
      String[] args,
      Map<String, String> environment,
      InputStream in,
      OutputStream out,
      OutputStream err) {
    return run(args, new Invocation(environment, in, out, err, _ -> false));
  }

  static int run(String[] args, Invocation invocation) {
    try {
      if (Arrays.stream(args).anyMatch(argument -> argument.contains("\ufffd"))) {
        throw Stop.usage(
            "An argument is not text in this locale: set LC_ALL to a UTF-8 one, such as C.UTF-8.");
      }
      CommandLine commands = Commands.forArguments(args, invocation);
      // Left to picocli, a failure would be printed with its stack trace.
      return new CommandLine.RunLast().execute(commands.parseArgs(args));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      Stop stop = Stop.of(e);
      stop.sentence().ifPresent(invocation.report()::say);
      return stop.exit().code();
    }
  }
}
