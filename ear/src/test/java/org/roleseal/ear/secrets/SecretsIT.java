package org.roleseal.ear.secrets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Transcript;
import org.roleseal.ear.fixture.Unsealed;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Haystack;
import org.roleseal.launcher.Realm;
import org.roleseal.launcher.Server;
import org.roleseal.persistence.Schema;
import org.roleseal.persistence.SealedColumn;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Comes last, and searches all that the run has put out for all the secrets that it has made: the
 * logs of every server, Keycloak, PostgreSQL and nginx with its URLs, and the {@link Transcript}.
 */
@Order(Integer.MAX_VALUE)
@Isolated
class SecretsIT {
  private static final Set<String> SECRET_FIELDS =
      Set.of("secret", "signingKey", "seed", "key", "value");

  private final Needles needles = new Needles();

  @Test
  void noneIsInAnyLogMessageUrlOrArgument() throws IOException, SQLException {
    SplitSite site = SplitSite.shared();
    SplitSite.put(site.as("nurse"), "secrets", "nurse", "institute/dean");
    SplitSite.opens(site.atPartner("dean"), "secrets");
    site.as("admin").ok("spaces", "create", "secrets");
    site.atPartner("admin").ok("spaces", "create", "secrets");
    site.as("nurse").fails(3, "roles", "add", "refused");
    Transcript.noteArguments();
    addSealed(site.privateZone, Schema.AUTHORITY);
    addSealed(site.publicZone, Schema.GATEWAY);
    addSealed(site.partner, Schema.values());
    addPasswords();
    for (Path file :
        files(name -> name.matches("(device-.*|sign-in)\\.json|.*\\.(key|secret)|password"))) {
      addFile(file);
    }

    List<Path> output = files(name -> name.matches("(.*\\.)?log"));
    long searched = 0;
    Map<Path, Set<String>> found = new TreeMap<>();
    for (Path file : output) {
      searched += Files.size(file);
      found.put(file, needles.foundIn(Files.readString(file, ISO_8859_1)));
    }
    System.out.printf("%d secrets, %d files, %d bytes%n", needles.count(), output.size(), searched);

    found.values().removeIf(Set::isEmpty);
    assertThat(found).isEmpty();
    assertThat(output)
        .contains(site.privateZone.log())
        .anyMatch(file -> file.endsWith("transcript.log"));
    assertThat(Haystack.forms(DeviceFile.of(site.as("nurse")).u()))
        .as("the search finds each spelling")
        .allMatch(form -> !needles.foundIn("a" + form + "z").isEmpty());
  }

  private void addSealed(Server server, Schema... schemas) throws IOException, SQLException {
    Unsealed database = new Unsealed(server);
    for (SealedColumn column : SealedColumn.values()) {
      if (column == SealedColumn.MASTER && schemas[0] == Schema.AUTHORITY) {
        database.masterSecrets().forEach(secret -> needles.add(column.name(), secret));
        database.seedsForDevices().forEach(secret -> needles.add("a seed or mark key", secret));
        database.releaseSeeds().forEach(secret -> needles.add("a release key", secret));
      } else if (column != SealedColumn.OUTBOX && List.of(schemas).contains(column.schema())) {
        database.values(column).values().forEach(secret -> needles.add(column.name(), secret));
      }
    }
  }

  private void addPasswords() {
    needles.add("the staff's password", Staff.PASSWORD.reveal().getBytes(UTF_8));
    for (Organisation organisation : Organisation.values()) {
      needles.add("a program's secret", organisation.programSecret().reveal().getBytes(UTF_8));
      for (Realm.Account account : organisation.realm().accounts()) {
        needles.add("a password", account.password().reveal().getBytes(UTF_8));
      }
    }
  }

  private void addFile(Path file) throws IOException {
    String text = Files.readString(file, ISO_8859_1).strip();
    // A key file from age-keygen has its public key in a comment.
    List<String> values = List.of(text.replaceAll("(?m)^#.*", "").strip());
    if (text.startsWith("{")) {
      JsonNode json = JsonMapper.shared().readTree(text);
      values =
          SECRET_FIELDS.stream().flatMap(field -> json.findValuesAsString(field).stream()).toList();
    }
    for (String value : values) {
      boolean base64 = value.length() % 4 == 0 && value.matches("[A-Za-z0-9+/]+={0,2}");
      byte[] secret = base64 ? Base64.getDecoder().decode(value) : value.getBytes(ISO_8859_1);
      // Tokens are known by their shape, and their middles are ids that are no secret.
      if (!new String(secret, ISO_8859_1).startsWith("eyJ")) {
        needles.add(file.toString(), secret);
      }
    }
  }

  private static List<Path> files(Predicate<String> named) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        Stage.ROOT,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes kind) {
            if (kind.isRegularFile() && named.test(file.getFileName().toString())) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          // Servers are still running, and their files come and go.
          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            return FileVisitResult.CONTINUE;
          }
        });
    return files;
  }
}
