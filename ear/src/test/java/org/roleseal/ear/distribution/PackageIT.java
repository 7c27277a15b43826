package org.roleseal.ear.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.ear.fixture.Distribution;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Installation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the package does with no server. */
@OwnStorage
class PackageIT {
  private final Distribution unpacked = Distribution.shared();
  private final Shell nobody = new Shell(Stage.newFolder("home"), "default");

  PackageIT() throws IOException {}

  @Test
  void itHoldsTheServerSideAndNoLinkToTheCheckout() throws IOException {
    Installation servers = Installation.in(unpacked.root());
    assertThat(servers.ear())
        .startsWith(unpacked.root())
        .hasSameBinaryContentAs(Stage.INSTALLATION.ear());
    assertThat(servers.wildfly().resolve("jboss-modules.jar")).isRegularFile();
    assertThat(servers.keycloak().resolve("lib/quarkus-run.jar")).isRegularFile();
    assertThat(servers.keycloak().resolve("prepared")).doesNotExist();
    try (Stream<Path> paths = Files.walk(unpacked.root())) {
      assertThat(paths).noneMatch(Files::isSymbolicLink);
    }
  }

  @Test
  void theBillOfMaterialsHasEveryLibraryWithItsLicence() throws IOException {
    List<JsonNode> components = bill(unpacked.root());
    List<String> shipped = new ArrayList<>(namesIn(unpacked.root().resolve("cli/lib")));
    shipped.addAll(namesIn(unpacked.root().resolve("server/maintenance")));
    try (var ear = new ZipFile(Stage.INSTALLATION.ear().toFile())) {
      ear.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.matches("lib/.+"))
          .forEach(shipped::add);
    }
    Set<String> listed =
        components.stream().flatMap(PackageIT::fileNames).collect(Collectors.toSet());

    assertThat(shipped)
        .hasSizeGreaterThan(100)
        .filteredOn(name -> !name.contains("roleseal"))
        .isSubsetOf(listed);
    assertThat(components)
        .map(one -> one.path("name").asString())
        .contains("react", "mcl-wasm", "wildfly-dist", "keycloak-quarkus-dist", "postgresql")
        .doesNotContain("vite", "assertj-core");
    assertThat(components)
        .filteredOn(one -> !one.path("purl").asString().contains("org.roleseal"))
        .allSatisfy(one -> assertThat(one.path("licenses")).as("%s", one).isNotEmpty());
  }

  @Test
  void theLibraryUnderTheLgplIsUnalteredAndHasItsNoticeAndNoneIsUnderTheAgpl() throws IOException {
    List<JsonNode> components = bill(unpacked.root());

    assertThat(components)
        .filteredOn(one -> one.path("name").asString().startsWith("jfuse"))
        .isNotEmpty()
        .allSatisfy(
            one -> {
              assertThat(one.path("licenses").toString()).contains("LGPL");
              assertThat(one.has("pedigree")).isFalse();
            });
    assertThat(components)
        .noneMatch(one -> one.path("licenses").toString().matches(".*(AGPL|Affero).*"));
    assertThat(namesIn(unpacked.root().resolve("licenses")))
        .containsOnly("jfuse.txt", "LGPL-3.0.txt", "GPL-3.0.txt");
  }

  @Test
  void theClientsPackageRunsAndSaysThatItHasNoServer() throws IOException {
    Path root = Stage.newFolder("client here");
    unpacked.ok(
        nobody, "tar -xzf \"$1\" -C \"$2\" --strip-components=1", unpacked.clientArchive(), root);

    assertThat(unpacked.ok(nobody, "\"$1\"/bin/roleseal --version", root))
        .startsWith("Roleseal 2.");
    assertThat(unpacked.run(nobody, "\"$1\"/bin/roleseal demo --check", root).err())
        .contains("needs the full package");
    assertThat(namesIn(root.resolve("bin")))
        .containsOnly("roleseal", "roleseal.cmd", "age-plugin-roleseal", "age-plugin-roleseal.cmd");
    assertThat(bill(root))
        .map(one -> one.path("name").asString())
        .contains("picocli")
        .doesNotContain("react");
  }

  private static List<JsonNode> bill(Path root) {
    return JsonMapper.shared()
        .readTree(root.resolve("bom.cdx.json"))
        .path("components")
        .valueStream()
        .toList();
  }

  /** As the command, the maintenance tools and the EAR name a jar. */
  private static Stream<String> fileNames(JsonNode component) {
    return Stream.of("%2$s-%3$s.jar", "%1$s.%2$s.jar", "lib/%1$s-%2$s-%3$s.jar")
        .map(
            form ->
                form.formatted(
                    component.path("group").asString(""),
                    component.path("name").asString(),
                    component.path("version").asString()));
  }

  private static List<String> namesIn(Path folder) {
    return List.of(folder.toFile().list());
  }

  @Test
  void namesInAnyScriptWorkInTheCLocale() throws IOException {
    assertThat(unpacked.fails(nobody, "roleseal inspect $'caf\\xc3\\xa9'"))
        .contains("There is no file 'café'");
  }

  @Test
  void thePluginsHelpHasAnExample() throws IOException {
    assertThat(unpacked.ok(nobody, "age-plugin-roleseal --help"))
        .contains("Example:", "-j roleseal");
  }

  @ParameterizedTest
  @CsvSource({"recov, recovery", "recovery cl, clear", "--profile work encrypt --arm, --armor"})
  void bashCompletesCommandsAndOptions(String typed, String completed) throws IOException {
    String line =
        """
        set +eu; source "$1"
        COMP_LINE="roleseal $2"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_roleseal; echo "${COMPREPLY[@]}"
        """;
    Path script = unpacked.root().resolve("completions/roleseal.bash");
    assertThat(unpacked.ok(nobody, line, script, typed).strip()).isEqualTo(completed);
  }
}
