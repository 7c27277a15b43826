package org.roleseal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.naming.Names;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Print the script that completes commands and options in bash and zsh.",
      "To use it, put this in ~/.bashrc or ~/.zshrc: source <(roleseal completion)"
    },
    footer = Help.EXAMPLE + "completion bash")
final class CompletionCommand extends Action {
  @Parameters(
      paramLabel = "SHELL",
      arity = "0..1",
      description = "bash or zsh; one script serves both.")
  String shell = "bash";

  CompletionCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (!shell.matches("bash|zsh")) {
      throw Stop.usage(
          "There is no completion for " + Names.quote(shell) + ": choose bash or zsh.");
    }
    String script = AutoComplete.bash("roleseal", Commands.forArguments(new String[0], invocation));
    invocation.report().details(Map.of("script", script), script.lines().map(List::of).toList());
  }
}
