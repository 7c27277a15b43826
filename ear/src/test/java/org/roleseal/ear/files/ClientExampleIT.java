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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.ear.fixture.ClientExample;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.ear.fixture.Stage;

/** The manual's example of the Java client, as a program of its own. */
class ClientExampleIT {
  private static final Path LIBRARIES = Stage.CHECKOUT.resolve("cli/target/lib");

  @TempDir private Path here;

  @Test
  void itRunsOnAClassPath() throws Exception {
    assertThat(run(List.of("--enable-native-access=ALL-UNNAMED", "-cp", LIBRARIES + "/*")))
        .isEqualTo(ClientExample.OUTPUT);
  }

  @Test
  void itRunsOnAModulePath() throws Exception {
    assertThat(run(asModules())).isEqualTo(ClientExample.OUTPUT);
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

  private String run(List<String> options) throws Exception {
    var example = new ClientExample(Stage.CHECKOUT);
    example.writeSource(here);
    Process run =
        java(options, "Reports.java", example.prepareRunIn(here).toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertThat(run.waitFor()).isZero();
    return printed;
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
