package org.roleseal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.launcher.Configuration;
import org.roleseal.testbed.Frozen;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

class FrozenCommandsTest {
  @Test
  void everyCommandAndOptionOfEveryReleaseIsStillThere() throws IOException {
    var nowhere = OutputStream.nullOutputStream();
    var invocation =
        new Invocation(Map.of(), InputStream.nullInputStream(), nowhere, nowhere, _ -> false);
    CommandLine all = Commands.forArguments(new String[0], invocation);

    // A file in a space takes no --to, so put and share require less than they did.
    assertThat(surface(all)).contains("roleseal put requires [#0]", "roleseal share requires [#0]");
    assertThat(Frozen.lost("commands.txt", surface(all).toList()))
        .containsExactly("roleseal put requires [#0, --to]", "roleseal share requires [#0, --to]");
  }

  @Test
  void everySettingOfEveryReleaseIsStillThere() throws IOException {
    try (InputStream template = Configuration.class.getResourceAsStream("roleseal.conf")) {
      List<String> names =
          Pattern.compile("(?m)^#([a-z0-9-]+) =")
              .matcher(new String(template.readAllBytes(), UTF_8))
              .results()
              .map(line -> line.group(1))
              .toList();

      assertThat(Frozen.lost("settings.txt", names)).isEmpty();
    }
  }

  /** What a command requires is in one line, so that it cannot come to require more. */
  private static Stream<String> surface(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    String name = spec.qualifiedName();
    return Stream.of(
            Stream.of(
                name
                    + " requires "
                    + spec.args().stream()
                        .filter(ArgSpec::required)
                        .map(FrozenCommandsTest::word)
                        .sorted()
                        .toList()),
            spec.positionalParameters().stream()
                .map(place -> name + " takes " + word(place) + (place.isMultiValue() ? "..." : "")),
            spec.options().stream()
                .filter(option -> !option.inherited())
                .flatMap(
                    option ->
                        Stream.of(option.names())
                            .map(
                                flag ->
                                    name
                                        + " "
                                        + flag
                                        + (option.arity().max() > 0 ? " VALUE" : ""))),
            command.getSubcommands().values().stream().flatMap(FrozenCommandsTest::surface))
        .flatMap(some -> some);
  }

  private static String word(ArgSpec argument) {
    return argument instanceof OptionSpec option
        ? option.longestName()
        : "#" + ((PositionalParamSpec) argument).index().min();
  }
}
