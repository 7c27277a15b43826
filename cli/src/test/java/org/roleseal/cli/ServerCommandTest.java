package org.roleseal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Zones;
import org.roleseal.settings.Settings;
import org.roleseal.settings.SettingsSource;

/** All that {@code server} does before WildFly would boot. */
class ServerCommandTest {
  private static final String URL = "https://files.example.org/seal";
  private static final String ISSUER = "https://id.example.org/realms/hospital";
  private static final String LEAST =
      "organisation = hospital\nurl = " + URL + "\nissuer = " + ISSUER + "\n";

  @TempDir Path home;

  @Test
  void initWritesAFolderThatIsItsOwnersAloneAndSharesNoSecretWithAnother() throws IOException {
    Run run = init();
    assertThat(start().err()).contains("in order");
    try (Stream<Path> paths = Files.walk(folder())) {
      for (Path path : paths.toList()) {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
            .as("%s", path)
            .endsWith("------");
      }
    }
    init("--dir", home.resolve("other").toString());
    for (String secret : List.of("secrets/sealing.key", "secrets/directory.secret")) {
      assertThat(run.err() + run.out() + read("roleseal.conf") + read("../other/" + secret))
          .doesNotContain(read(secret).strip());
    }
    for (String file : List.of("keycloak/realm.json", "keycloak/clients.json")) {
      assertThat(read(file)).contains(read("secrets/directory.secret").strip(), '"' + URL + '"');
    }
  }

  @ParameterizedTest
  @CsvSource({"secrets/sealing.key", "roleseal.conf", "data/gateway.mv.db", "../elsewhere.key"})
  void aBackupNeverReplacesTheServersOwnFiles(String file) throws IOException {
    init();
    Files.createDirectories(folder().resolve("data"));
    Files.writeString(folder().resolve("data/gateway.mv.db"), "rows");
    Files.copy(folder().resolve("secrets/sealing.key"), home.resolve("elsewhere.key"));
    Files.writeString(
        folder().resolve("roleseal.conf"), LEAST + "sealing-key-file = ../elsewhere.key\n");
    String before = read(file);
    String recipient = X25519Identity.generate().recipient().toString();

    Run.in(home, "server", "backup", "--to", recipient, "-o", folder().resolve(file).toString())
        .failedWith(2, "the server's keys, settings or data");
    assertThat(read(file)).isEqualTo(before);
  }

  @Test
  void initNeverOverwrites() throws IOException {
    init();
    String key = read("secrets/sealing.key");
    init().failedWith(2, "holds a server already");
    Files.delete(folder().resolve("roleseal.conf"));
    init().failedWith(2, "is not empty");
    assertThat(read("secrets/sealing.key")).isEqualTo(key);
  }

  @ParameterizedTest
  @CsvSource({
    "--url=http://files.example.org, The setting url is wrong",
    "--issuer=https://id.example.org, must end in /realms/",
    "--issuer=https://id.example.org/realms/master, other than master",
    "--organisation=a/b, The setting organisation is wrong",
    "--zone=dmz, The setting zone is wrong",
    "--zone=private, The setting peer-url is missing",
    "--set=qouta=1GB, did you mean quota?",
    "--set=port, --set takes",
    "--set=url=https://x.example, given twice",
    "--set=listen=0.0.0.0, needs TLS"
  })
  void aWrongInitLeavesNothing(String option, String cause) {
    init(option).failedWith(2, cause);
    assertThat(home).isEmptyDirectory();
  }

  @Test
  void aZoneStartsOnceItHasTheOthersKey() throws IOException {
    String outside = home.resolve("public").toString();
    String key = init("--zone=private", "--peer-url=https://cloud.example.org").out().strip();
    start().failedWith(2, "peer-key (line");
    String other =
        init("--dir", outside, "--zone=public", "--peer-url=" + URL, "--peer-key", key).out();
    assertThat(other).doesNotContain(key);
    String waiting = read("roleseal.conf");
    write(waiting.replace("\npeer-key =\n", "\npeer-key = " + key + "\n"));
    start().failedWith(2, "this zone's own public key");
    write(waiting.replace("\npeer-key =\n", "\npeer-key = " + other));
    assertThat(start().exit()).isZero();
    assertThat(Run.in(home, "server", "--dir", outside, "start", "--dry-run").exit()).isZero();
    assertThat(Path.of(outside, "keycloak")).doesNotExist();
    assertThat(Path.of(outside, "secrets/directory.secret")).doesNotExist();
  }

  @Test
  void aRotatedZoneKeyIsGivenAsTheFirstOneWas() throws IOException {
    String peer = Zones.publicKey(home.resolve("peer.key"));
    String first =
        init("--zone=public", "--peer-url=https://in.example.org", "--peer-key", peer)
            .out()
            .strip();
    Path file = folder().resolve(Zones.KEY_FILE);
    String dir = "--dir=" + folder();

    String second = Run.in(home, "server", dir, "rotate", "--zone-key").out().strip();
    assertThat(second).isEqualTo(Zones.publicKey(file)).isNotEqualTo(first);
    String json = Run.in(home, "server", dir, "rotate", "--zone-key", "--json").out();
    assertThat(json).contains("\"zoneKey\"", Zones.publicKey(file)).doesNotContain(second);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lease = hunter2 | The setting lease (line 4 of",
        "leese = 5m | did you mean lease?",
        "time_zone = UTC | did you mean time-zone?",
        "colour = hunter2 | The setting colour (line 4 of",
        "hunter2 | Line 4 of",
        "url = https://hunter2.example | on line 2 and again on line 4",
        "port = 70000 | The setting port (line 4",
        "heap = 512 | The setting heap (line 4",
        "listen = 0.0.0.0 | needs TLS",
        "listen = files.example.org | The setting listen (line 4",
        "context-root = seal | The setting context-root (line 4",
        "ca-file = roleseal.conf | The setting ca-file (line 4",
        "tls-key-file = absent.pem | The setting tls-key-file (line 4",
        "directory-url = http://id.example.org | The setting directory-url (line 4",
        "sealing-key-file = absent.key | put it back",
        "sealing-key-file = roleseal.conf | 32 bytes in base64",
        "gateway-database-user = gateway | gateway-database-url"
      })
  void aWrongLineStopsTheStartWithItsPlaceAndNotItsValue(String line, String cause)
      throws IOException {
    init();
    write(LEAST + line);
    Run run = Run.in(home, "server", "start");
    run.failedWith(2, cause);
    assertThat(run.err()).doesNotContain("hunter2");
    assertThat(folder().resolve("wildfly")).doesNotExist();
  }

  @Test
  void aMisspeltSettingIsNotReportedAsAMissingOne() throws IOException {
    init();
    write(LEAST.replace("issuer", "isuer"));
    start().failedWith(2, "The setting isuer (line 3");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
  void aFileFromNotepadReadsAsACleanOne(Charset charset, boolean marked) throws IOException {
    init("--organisation=Hôpital #1", "--set=lease=5m");
    Configuration clean = Configuration.read(folder(), Map.of());
    assertThat(clean.settings().organisation()).isEqualTo("Hôpital #1");
    String untidy =
        read("roleseal.conf")
            .replace("lease = 5m", "\tLease=5m  # shorter")
            .replace("\n", "\u00a0 \r\n");
    Files.writeString(
        folder().resolve("roleseal.conf"), (marked ? "\ufeff" : "") + untidy, charset);
    assertThat(Configuration.read(folder(), Map.of()).options()).isEqualTo(clean.options());
  }

  @Test
  void theEnvironmentOverridesTheFile() throws IOException {
    init("--set=port=9000", "--set=enrolment=approval");
    Configuration read =
        Configuration.read(
            folder(),
            Map.of("ROLESEAL_PORT", "9001", "ROLESEAL_ENROLMENT", "", "ROLESEAL_PASSPHRASE", "x"));
    assertThat(read.options().port()).isEqualTo(9001);
    assertThat(read.settings().approval()).isTrue();
    assertThat(read.options().settings()).doesNotContainKey("passphrase");
    assertThatThrownBy(() -> Configuration.read(folder(), Map.of("ROLESEAL_LEASE", "soon")))
        .hasMessageContaining("lease (ROLESEAL_LEASE in the environment) is wrong");
    assertThatThrownBy(() -> Configuration.read(folder(), Map.of("ROLESEAL_TIMEZONE", "UTC")))
        .hasMessageContaining("did you mean ROLESEAL_TIME_ZONE?");
  }

  @Test
  void aLostEmbeddedDatabaseStopsTheStart() throws IOException {
    init();
    Files.writeString(folder().resolve("secrets/organisation.id"), "id\n");
    Run.in(home, "server", "start").failedWith(2, "The authority's database is empty");
    assertThat(folder().resolve("data")).isEmptyDirectory();
  }

  @Test
  void aFolderWithoutAServerIsNamed() {
    start().failedWith(2, "server init");
    Run.in(home, "server", "stop").failedWith(4, "There is no server");
    init();
    assertThat(Run.in(home, "server", "stop", "--json").out()).isEqualTo("{\"stopped\":false}\n");
  }

  @Test
  void everySettingIsInTheCommentedFileAndInTheManual() throws IOException {
    init(
        "--zone=private",
        "--peer-url=" + URL,
        "--peer-key=" + Zones.publicKey(home.resolve("key")));
    var source = SettingsSource.of(Configuration.read(folder(), Map.of()).options().settings());
    Settings.from(source);
    List<String> listed =
        Pattern.compile("(?m)^#?([\\w-]+) =")
            .matcher(read("roleseal.conf"))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(listed).containsAll(source.asked()).doesNotHaveDuplicates();
    assertThat(Files.readString(Path.of("../docs/configuration.md")))
        .contains(listed.stream().map(name -> "`" + name + "`").toList());
  }

  private Run init(String... more) {
    Stream<String> least =
        Stream.of(
            "server", "init", "--organisation=hospital", "--url=" + URL, "--issuer=" + ISSUER);
    return Run.in(home, Stream.concat(least, Stream.of(more)).toArray(String[]::new));
  }

  private Run start() {
    return Run.in(home, "server", "start", "--dry-run");
  }

  private Path folder() {
    return home.resolve("server");
  }

  private String read(String file) throws IOException {
    return Files.readString(folder().resolve(file));
  }

  private void write(String settings) throws IOException {
    Files.writeString(folder().resolve("roleseal.conf"), settings);
  }
}
