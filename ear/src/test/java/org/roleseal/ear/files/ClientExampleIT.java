package org.roleseal.ear.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.ear.fixture.Archive;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Programs;

/** The manual's example of the Java client, as a program of its own. */
class ClientExampleIT {

  private static final Path CHECKOUT = Path.of(System.getProperty("roleseal.install"));
  private static final Path LIBRARIES = CHECKOUT.resolve("cli/target/lib");

  private static Archive archive;

  @TempDir private Path here;

  @BeforeAll
  static void start() throws IOException {
    archive = Archive.shared();
    archive.keeper.ok("members", "grant", "service-account-" + Organisation.PROGRAM, "surgeon");
  }

  @Test
  void itRunsOnAClassPath() throws Exception {
    assertThat(run(List.of("--enable-native-access=ALL-UNNAMED", "-cp", LIBRARIES + "/*")))
        .containsExactly("id,dose", "1,20", "The last row is 1,20");
  }

  @Test
  void itRunsOnAModulePath() throws Exception {
    assertThat(run(asModules())).containsExactly("id,dose", "1,20", "The last row is 1,20");
  }

  @Test
  void onAModulePathBlstIsFoundAndTheCryptographyIsHidden() throws Exception {
    Path program =
        Files.writeString(
            here.resolve("Inside.java"),
            "void main() { org.roleseal.crypto.pairing.Pairings.blst(); }");

    Process hidden = java(asModules(), program.toString()).redirectErrorStream(true).start();
    assertThat(hidden.getInputStream()).asString(UTF_8).contains("pairing is not visible");
    String opened = "--add-exports=org.roleseal.crypto/org.roleseal.crypto.pairing=ALL-UNNAMED";
    Programs.succeed(java(asModules(), opened, program.toString()));
  }

  /** The jar that holds blst has no valid module name, so it stays on the class path. */
  private static List<String> asModules() throws IOException {
    return List.of(
        "--enable-native-access=org.roleseal.crypto",
        "--illegal-native-access=deny",
        "--add-modules=org.roleseal.client",
        "--module-path="
            + jars("(roleseal-(client|api|crypto)|bcprov|jackson|commons|jspecify)-.*"),
        "--class-path=" + jars("jc-kzg.*"));
  }

  private List<String> run(List<String> options) throws Exception {
    String page = Files.readString(CHECKOUT.resolve("docs/java-client.md"));
    int start = page.indexOf("```java\n") + "```java\n".length();
    Files.writeString(
        here.resolve("Reports.java"), page.substring(start, page.indexOf("```", start)));
    Files.writeString(
        here.resolve("scanner.secret"), Organisation.HASTY.programSecret().reveal() + "\n");
    Files.writeString(here.resolve("trial.csv"), "id,dose\n1,20\n");
    Process run =
        java(options, "Reports.java", archive.valve.url().toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> lines = run.inputReader().lines().toList();
    assertThat(run.waitFor()).isZero();
    return lines;
  }

  private ProcessBuilder java(List<String> options, String... rest) {
    List<String> command = new ArrayList<>(options);
    command.addFirst(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of(rest));
    return new ProcessBuilder(command).directory(here.toFile());
  }

  private static String jars(String names) throws IOException {
    try (Stream<Path> all = Files.list(LIBRARIES)) {
      return all.filter(jar -> jar.getFileName().toString().matches(names))
          .map(Path::toString)
          .collect(Collectors.joining(File.pathSeparator));
    }
  }
}
