package org.roleseal.ear.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.roleseal.ear.fixture.AdminTab;
import org.roleseal.ear.fixture.Browser;
import org.roleseal.ear.fixture.FilesTab;
import org.roleseal.ear.fixture.Organisation;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Tab;
import org.roleseal.fixture.Call;
import org.roleseal.launcher.Server;
import org.roleseal.launcher.Zones;

/** The console where the authority and the gateway are on different origins. */
@Tag("long")
@OwnStorage
class ConsoleZonesIT {
  @Test
  void thePrivateZoneServesItAndItUsesTheGatewayThatTheAuthorityNames() throws IOException {
    try (Browser browser = Browser.launch()) {
      Zones zones = Zones.join(HOSPITAL.embeddedOptions(), HOSPITAL.embeddedOptions());
      List<Server> servers = Organisation.start(zones.privateZone(), zones.publicZone());
      URI gateway = servers.getLast().url();
      try (Tab tab = browser.open(HOSPITAL, servers.getFirst().url()).allow(gateway)) {
        assertThat(Call.to(gateway, "/console/").get().status()).isEqualTo(404);
        tab.signIn("admin", HOSPITAL.password("admin"));
        staffTheHospital(tab);
        sealAndOpen(tab);
        tab.go("audit").button("Verify").click();
        tab.button("Verify now").click();
        tab.sees("The audit trail is intact");
      } finally {
        servers.forEach(Server::stop);
      }
    }
  }

  private static final String SENIORS =
      """
      role,senior
      director,
      medical-director,director
      finance,director
      head-of-surgery,medical-director
      research-lead,medical-director
      surgeon,head-of-surgery
      anaesthetist,head-of-surgery
      nurse,surgeon
      nurse,anaesthetist
      nurse,research-lead
      """;

  /** The pictures here and below are the README's. */
  private static void staffTheHospital(Tab tab) {
    AdminTab admin = new AdminTab(tab);
    tab.go("roles").button("Import").click();
    admin.choose(SENIORS);
    tab.confirm("Make 17 changes");
    tab.link("Add members").click();
    tab.sees("Nobody holds a role yet");
    tab.button("Import").click();
    admin.choose(
        SENIORS
            .lines()
            .skip(1)
            .map(line -> line.replaceFirst("(.*),.*", "$1,$1\n"))
            .distinct()
            .collect(Collectors.joining("", "user,role\nadmin,nurse\n", "")));
    tab.confirm("Make 9 changes");
    tab.go("roles").page().reload();
    admin.box("surgeon").click();
    tab.sees("4 people, through 4 roles");
    tab.screenshot("readme-roles");
  }

  private static void sealAndOpen(Tab tab) throws IOException {
    Path desk = Stage.newFolder("desk");
    FilesTab files = new FilesTab(tab).folder("");
    files.seal(List.of(Files.writeString(desk.resolve("rota.txt"), "a rota")), "nurse");
    assertThat(files.open("rota.txt")).asString(UTF_8).isEqualTo("a rota");
    tab.page().reload();
    tab.field("Files to seal")
        .setInputFiles(Files.write(desk.resolve("operation-notes.pdf"), new byte[482_000]));
    tab.pick("Roles", "surgeon");
    tab.pick("Roles", "research-lead");
    tab.sees("head-of-surgery");
    tab.screenshot("readme-seal");
    tab.confirm("Cancel");
  }
}
