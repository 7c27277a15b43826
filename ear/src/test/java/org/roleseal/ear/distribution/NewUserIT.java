package org.roleseal.ear.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.ear.fixture.ClientExample;
import org.roleseal.ear.fixture.Distribution;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.Shell;

/** The packages as someone gets them who has no checkout. */
@Tag("long")
class NewUserIT {
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>org.example</groupId>
        <artifactId>reports</artifactId>
        <version>1</version>
        <properties><maven.compiler.release>25</maven.compiler.release></properties>
        <dependencies>%s</dependencies>
      </project>
      """;

  private final Distribution packages = Distribution.shared();
  private final Shell nobody = new Shell(Stage.newFolder("home"), "default");

  NewUserIT() throws IOException {}

  @Test
  void theDemoRunsFromAPathWithASpaceForAUserWhoIsNotRoot(@TempDir Path folder) throws IOException {
    String line =
        """
        cd "$2" && chmod 777 . && mkdir 'unpacked here' && tar -xzf "$1" -C 'unpacked here' --strip-components=1
        as=; [ "$(id -u)" != 0 ] || as='setpriv --reuid=nobody --regid=nogroup --clear-groups'
        $as env -i PATH=/usr/bin:/bin JAVA_HOME="$JAVA_HOME" HOME="$2/home" 'unpacked here/bin/roleseal' demo --check
        """;

    assertThat(packages.ok(nobody, line, packages.fullArchive(), folder))
        .contains("Every step did what it should.");
  }

  /** With an empty Maven repository, and the dependency and the example that the manual gives. */
  @Test
  void aProjectThatDependsOnTheClientAloneSealsAndOpensAFile(@TempDir Path project)
      throws IOException {
    var example = new ClientExample(packages.root());
    Files.writeString(project.resolve("pom.xml"), POM.formatted(example.dependency()));
    example.writeSource(project.resolve("src/main/java"));
    URI server = example.prepareRunIn(project);
    String line =
        """
        cd "$2" && tar -xzf "$1" --strip-components=1 && rm -r cli
        mvn -q -B -Dmaven.repo.local=maven org.apache.maven.plugins:maven-compiler-plugin:3.16.0:compile \\
          org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies >&2
        "$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED -cp 'target/classes:target/dependency/*' Reports "$3"
        """;

    assertThat(packages.ok(nobody, line, packages.clientArchive(), project, server))
        .isEqualTo(ClientExample.OUTPUT);
  }
}
