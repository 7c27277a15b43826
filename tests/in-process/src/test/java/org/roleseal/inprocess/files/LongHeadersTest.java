package org.roleseal.inprocess.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.MarksRequest;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.inprocess.Organisation;

/** A policy whose stanza is longer than an ordinary request passes every route that carries one. */
class LongHeadersTest {
  private static final List<String> ROLES =
      IntStream.rangeClosed(1, Limits.AUDIENCE).mapToObj(i -> "r" + i).toList();

  @TempDir Path folder;

  @Test
  void threeThousandRolesAreStoredOpenedTranslatedRenamedAndKept()
      throws IOException, SQLException {
    try (Organisation hospital = Organisation.inTwoZones("hospital", "ada").start();
        Organisation institute = Organisation.onOneNode("institute", "ada").start();
        Organisation clinic = Organisation.onOneNode("clinic", "ada").start()) {
      for (Organisation one : List.of(hospital, institute, clinic)) {
        addRoles(one);
      }
      hospital.agreeWith(institute);
      hospital.agreeWith(clinic);
      List<String> policy = new ArrayList<>(ROLES);
      Stream.of("institute/", "clinic/").forEach(at -> ROLES.forEach(x -> policy.add(at + x)));
      Roleseal writer = hospital.as("ada").client();

      writer.files().put("a", new Access(policy, null), bytes("wide".getBytes(UTF_8)));
      hospital.as("ada").ok("mv", "a", "b");

      byte[] sealed = hospital.as("ada").ok("get", "b", "--sealed", "-o-").out().toArray();
      RoleStanza stanza = RoleStanza.in(Header.read(bytes(sealed))).orElseThrow();
      assertThat(stanza.body().length()).isGreaterThan(Json.MAX_REQUEST_LENGTH / 4 * 3);
      assertThat(hospital.as("ada").ok("get", "b", "-o-").text()).isEqualTo("wide");
      assertThat(institute.as("ada").ok("get", "b", "-o-").text()).isEqualTo("wide");

      // The owner holds no role of the new policy, so the gateway keeps the long stanza for them.
      hospital.as("ada").ok("share", "b", "--to", "r2");
      hospital.as("ada").ok("recall", "b");
      assertThat(hospital.as("ada").ok("get", "b", "-o-").text()).isEqualTo("wide");

      var tooLong = new MarksRequest(List.of(" ".repeat(Json.MAX_REQUEST_LENGTH)));
      assertThat(hospital.call("ada", "/gateway/marks").post(tooLong).status()).isEqualTo(413);
    }
  }

  private void addRoles(Organisation organisation) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("roles.csv"), "role,senior\n" + String.join(",\n", ROLES) + ",\n");
    organisation.admin().ok("roles", "import", table);
    organisation.as("ada");
    organisation.admin().client().members().grant("ada", "r1", null);
  }

  private static InputStream bytes(byte[] content) {
    return new ByteArrayInputStream(content);
  }
}
