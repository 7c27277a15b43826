package org.roleseal.inprocess.spaces.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;
import tools.jackson.databind.JsonNode;

/**
 * Gives each test a new space at the hospital. The head of surgery manages it, surgeons edit it and
 * nurses read it.
 */
abstract class WithAStudy {
  @TempDir Path disk;
  Organisation hospital;
  Organisation institute;
  Shell manager;
  Shell surgeon;
  Shell nurse;
  Shell researcher;
  String space;
  String spaceId;

  @BeforeEach
  void createTheSpace() throws IOException {
    hospital = Partnership.shared().hospital;
    institute = Partnership.shared().institute;
    manager = hospital.as("head-of-surgery");
    surgeon = hospital.as("surgeon");
    nurse = hospital.as("nurse");
    researcher = institute.as("researcher");
    space = Scratch.uniqueName("study");
    spaceId = create(space);
    manager.ok("spaces", "allow", space, "--role", "surgeon", "--edit");
    manager.ok("spaces", "allow", space, "--role", "nurse");
  }

  /** Returns the id of a new space, which only its managers are in. */
  String create(String name) {
    String id =
        hospital.admin().ok("spaces", "create", name, "--json").json().path("id").asString();
    hospital.admin().ok("spaces", "allow", name, "--user", "head-of-surgery", "--manage");
    return id;
  }

  String at(String name) {
    return "/" + space + "/" + name;
  }

  String abroad(String name) {
    return "//hospital" + at(name);
  }

  /** Stores the next version of a file in the space. */
  void put(String name, String content) throws IOException {
    surgeon.ok("put", local(content), "--as", at(name));
  }

  Path local(String content) throws IOException {
    return Files.writeString(Files.createTempFile(disk, "local", ".txt"), content);
  }

  static String read(Shell reader, String name) {
    return reader.ok("get", name, "-o-").text();
  }

  static String read(Shell reader, String name, int version) {
    return reader.ok("get", name, "--version", version, "-o-").text();
  }

  Path copyOf(Shell reader, String name) throws IOException {
    byte[] sealed = reader.ok("get", name, "--sealed", "-o-").out().toArray();
    return Files.write(Files.createTempFile(disk, "copy", ".age"), sealed);
  }

  static RoleStanza stanzaIn(Path sealed) throws IOException {
    try (InputStream in = Files.newInputStream(sealed)) {
      return RoleStanza.in(Header.read(in)).orElseThrow();
    }
  }

  /** The authority's step alone, as if the manager's device had stopped right after it. */
  void onlyAllow(String role) {
    var allowance = new Allowance(Grantee.role(role), SpaceRight.READ, null);
    assertThat(authority("allowances").post(allowance).status()).isEqualTo(200);
  }

  void onlyDeny(String role) {
    assertThat(authority("denials").post(Grantee.role(role)).status()).isEqualTo(200);
  }

  long toCome() {
    JsonNode count = manager.ok("spaces", "show", space, "--json").json().path("versionsToCome");
    assertThat(count.isNumber()).isTrue();
    return count.asLong();
  }

  String hospitalId() throws IOException {
    return manager.client().account().organisationId();
  }

  /** The gateway's records as it keeps them, each as its kind and its file. */
  static List<String> trail(Organisation at, Instant since) {
    return at.call("auditor", "/gateway/audit?since=" + since)
        .get()
        .json()
        .path("items")
        .valueStream()
        .map(
            one -> one.at("/event/kind").asString() + " " + one.at("/event/file/name").asString(""))
        .toList();
  }

  private Call authority(String route) {
    return hospital.call("head-of-surgery", "/authority/spaces/" + spaceId + "/" + route);
  }
}
