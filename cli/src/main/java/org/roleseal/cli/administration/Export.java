package org.roleseal.cli.administration;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.client.Roster;
import picocli.CommandLine.Option;

/** The arguments and the work of {@code roles export} and {@code members export}. */
final class Export {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write; the default is standard output.")
  String output = Input.STANDARD;

  void run(Invocation invocation, Roster roster) throws IOException {
    Output file = invocation.output(output);
    if (invocation.options().json && file.isStandard()) {
      ByteArrayOutputStream csv = new ByteArrayOutputStream();
      roster.exportTo(csv);
      invocation.report().summary(Map.of("csv", csv.toString(StandardCharsets.UTF_8)));
      return;
    }
    file.write(
        out -> {
          roster.exportTo(out);
          return out;
        });
    invocation.report().summary(Map.of("output", output));
  }
}
