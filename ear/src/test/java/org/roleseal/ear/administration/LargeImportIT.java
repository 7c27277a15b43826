package org.roleseal.ear.administration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fixture.WholeFiles.decrypt;
import static org.roleseal.fixture.WholeFiles.encrypt;
import static org.roleseal.fixture.WholeFiles.random;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.imports.ImportReport;
import org.roleseal.client.Access;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Roster;
import org.roleseal.ear.fixture.BriefJvm;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.Site;
import org.roleseal.ear.fixture.Staff;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.ServerOptions;

/**
 * Long lists, on a server with the usual 256 MiB of heap. It prints the times, and checks the
 * results.
 */
@Tag("long")
@Isolated("The other lane would spoil the times that it prints")
class LargeImportIT {
  private static Server server;
  private static Site site;
  private static Staff staff;

  @BeforeAll
  static void start() throws IOException {
    ServerOptions options =
        Organisation.INSTITUTE.serverOptions().withSetting("jvm-options", BriefJvm.optimising());
    server = Organisation.start(options).getFirst();
    site = new Site(Organisation.INSTITUTE, server.url());
    staff = new Staff(Organisation.INSTITUTE);
    send(
        "5,500 roles",
        site.admin().roles().roster(),
        Stream.concat(Stream.of("role,senior"), roles(0, 5_500).map(role -> role + ",")).toList());
  }

  @AfterAll
  static void stop() {
    server.stop();
    staff.close();
  }

  @Test
  void usersWithoutDevices() throws IOException {
    List<String> users =
        staff.fill(staff.group("many"), 200).stream().map(Staff.User::name).toList();

    grant("10,000 rows without devices", users, 0, 50);
    grant("100,000 rows without devices", users, 50, 550);
  }

  @Test
  void usersWithDevices() throws IOException {
    List<String> users = new ArrayList<>();
    while (users.size() < 20) {
      String name = staff.hire("member").name();
      new Shell(site.home(), name).login(server.url(), name, Staff.PASSWORD);
      users.add(name);
    }

    grant("10,000 rows with devices", users, 0, 500);
    grant("100,000 rows with devices", users, 500, 5_500);

    byte[] content = random(100);
    Roleseal last = Roleseal.open(Profile.of(site.home(), users.getLast()));
    assertThat(last.memberships()).hasSize(5_500);
    assertThat(decrypt(last, encrypt(site.admin(), Access.to("role-5499"), content)))
        .isEqualTo(content);
  }

  private static void grant(String title, List<String> users, int from, int to) throws IOException {
    List<String> lines = new ArrayList<>(List.of("user,role,until"));
    roles(from, to)
        .forEach(role -> users.forEach(user -> lines.add(user + "," + role + ",2131-03-25")));
    Roster members = site.admin().members().roster();

    send(title, members, lines);

    ByteArrayOutputStream export = new ByteArrayOutputStream();
    members.exportTo(export);
    Set<String> exported =
        export.toString(StandardCharsets.UTF_8).lines().collect(Collectors.toSet());
    assertThat(lines.stream().filter(line -> !exported.contains(line)).limit(10)).isEmpty();
  }

  private static void send(String title, Roster roster, List<String> lines) throws IOException {
    InputStream file =
        new ByteArrayInputStream(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    long start = System.nanoTime();
    ImportReport report = roster.importFrom(file, ImportOptions.DEFAULT, _ -> {});
    System.out.printf("Imported %s in %.1f s%n", title, (System.nanoTime() - start) / 1e9);

    assertThat(report.faults()).isEmpty();
    assertThat(report.changes()).hasSize(lines.size() - 1);
  }

  private static Stream<String> roles(int from, int to) {
    return IntStream.range(from, to).mapToObj(number -> "role-" + number);
  }
}
