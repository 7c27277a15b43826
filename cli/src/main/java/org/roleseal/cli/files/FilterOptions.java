package org.roleseal.cli.files;

import org.roleseal.cli.invocation.Input;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The input and the output of a command that can be used in a pipe. */
final class FilterOptions {
  @Parameters(paramLabel = "IN", arity = "0..1", description = "The default is standard input.")
  String input = Input.STANDARD;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The default is standard output.")
  String output = Input.STANDARD;
}
