package org.roleseal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.cli.invocation.Invocation;
import picocli.CommandLine;

class UsageTest {
  @TempDir Path home;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "frobnicate | 2 | There is no command 'frobnicate'",
        "--json | 2 | see 'roleseal --help'",
        "roles | 2 | see 'roleseal roles --help'",
        "ls --colour | 2 | There is no option '--colour'",
        "get a b | 2 | 'b' is one argument too many",
        "put - | 2 | --to",
        "put - --to nurse | 2 | give one with --as",
        "put - --to nurse --as ../x | 2 | cannot be called",
        "put pom.xml pom.xml --to nurse | 2 | Two files would be stored",
        "put src --to nurse | 2 | is a folder",
        "put absent.csv --to nurse | 4 | There is no file 'absent.csv'",
        "inspect @pom.xml | 4 | There is no file '@pom.xml'",
        "inspect pom.xml | 5 | age",
        "get caf\ufffd | 2 | UTF-8",
        "whoami --profile ../x | 2 | A profile cannot be called",
        "login http://files.example.org | 2 | must begin with https://",
        "login https://files.example.org --client-id robot | 2 | secret is missing",
        "decrypt -i - | 2 | cannot be both",
        "recovery set age1qqqq | 2 | mistyped",
        "completion fish | 2 | choose bash or zsh",
        "partners expose institute | 2 | either some roles",
        "partners expose institute nurse --all | 2 | either some roles",
        "partners accept pom.xml --expose nurse --expose-all | 2 | exclude each other",
        "partners accept pom.xml --fingerprint 0 | 2 | no whole invitation",
        "audit export --format xml | 2 | give jsonl or csv",
        "audit verify --checkpoint pom.xml | 2 | is not a checkpoint file",
        "audit list --person a --since 7d | 3 | not signed in",
        "ls | 3 | 'default' is not signed in",
        "roles add nurse --senior a --senior b | 3 | not signed in",
        "partners expose institute nurse surgeon | 3 | not signed in",
        "partners expose institute --all | 3 | not signed in",
        "--profile work members list | 3 | 'work' is not signed in",
        "--profile ls whoami | 3 | 'ls' is not signed in",
        "members --profile work list --json | 3 | 'work' is not signed in",
        "--yes members grant a b --profile=work | 3 | 'work' is not signed in"
      })
  void badInputGetsItsCodeAndOneSentence(String line, int exit, String cause) {
    Run run = Run.in(home, line.split(" ", -1));
    run.failedWith(exit, cause);
    assertThat(run.out()).isEmpty();
    assertThat(home).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json logout", "logout --json", "--json --json logout --json -y"})
  void commonOptionsStandAnywhere(String line) {
    assertThat(Run.in(home, line.split(" ", -1)).out()).isEqualTo("{\"wasSignedIn\":false}\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "login x --client-secret hunter2",
        "login x --client-secret=hunter2",
        "recovery set AGE-SECRET-KEY-1hunter2",
        "recovery set age1x AGE-SECRET-KEY-1hunter2",
        "recovery AGE-SECRET-KEY-1hunter2",
        "decrypt -i AGE-SECRET-KEY-1hunter2"
      })
  void aSecretInAnArgumentIsNotRepeated(String line) {
    Run run = Run.in(home, line.split(" ", -1));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).doesNotContain("hunter2");
  }

  @Test
  void everyCommandHasHelpWithAnExampleThatParses() {
    checkHelp(allCommands());
  }

  @Test
  void aServerThatIsDownExitsSix() throws IOException {
    int closed;
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closed = socket.getLocalPort();
    }
    Run.in(home, "login", "http://127.0.0.1:" + closed)
        .failedWith(6, closed + " cannot be reached");
  }

  private void checkHelp(CommandLine command) {
    Run run = Run.in(home, words(command.getCommandSpec().qualifiedName() + " --help"));
    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains("--json", "--yes", "--profile", "Example:");
    String example = run.out().lines().toList().getLast().strip();
    assertThat(example).startsWith(command.getCommandSpec().qualifiedName());
    assertThat(allCommands().parseArgs(words(example)).hasSubcommand()).isTrue();
    command.getSubcommands().values().forEach(this::checkHelp);
  }

  private static String[] words(String line) {
    return Arrays.stream(line.split(" ", -1)).skip(1).toArray(String[]::new);
  }

  private static CommandLine allCommands() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return Commands.forArguments(
        new String[0],
        new Invocation(Map.of(), InputStream.nullInputStream(), nowhere, nowhere, _ -> false));
  }
}
