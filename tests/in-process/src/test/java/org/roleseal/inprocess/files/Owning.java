package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.StoreFolder;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import tools.jackson.databind.JsonNode;

/** An owner of files, their readers at home and at the partner, and the steps that they take. */
abstract class Owning {
  static final String PARTNER = "institute/researcher";

  static Organisation hospital;
  static Organisation institute;
  static StoreFolder store;
  static Shell owner;
  static Shell director;
  static Shell nurse;
  static Shell researcher;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
    institute = Partnership.shared().institute;
    store = hospital.store();
    owner = hospital.as("surgeon");
    director = hospital.as("director");
    nurse = hospital.as("nurse");
    researcher = institute.as("researcher");
  }

  /** The statuses of versions 1 to 3, asked for without a listing. */
  static List<Integer> fetch(Organisation at, String account, JsonNode file, String piece) {
    String path = "/gateway/files/%s/versions/%d/%s?origin=%s";
    String id = file.path("id").asString();
    String origin = file.path("originId").asString();
    at.as(account);
    return Stream.of(1, 2, 3)
        .map(version -> at.call(account, path.formatted(id, version, piece, origin)).get().status())
        .toList();
  }

  static void assertRecalled(Shell reader, Path... copies) {
    for (Path copy : copies) {
      assertThat(reader.fails(3, "decrypt", copy)).contains("recalled");
    }
  }

  static String expiryAfter(Object... command) {
    Object[] withJson = Stream.concat(Stream.of(command), Stream.of("--json")).toArray();
    JsonNode listed = owner.ok(withJson).json();
    JsonNode signed = owner.ok("inspect", listed.path("id").asString(), "--json").json();
    assertThat(signed.path("expires")).isEqualTo(listed.path("expires"));
    return signed.path("expires").asString("");
  }

  static List<Integer> versions(Shell reader, String name) {
    JsonNode listed = reader.ok("versions", name, "--json").json();
    return listed.valueStream().map(one -> one.path("version").asInt()).toList();
  }

  static String get(Shell reader, String name, int version) {
    return reader.ok("get", name, "--version", version, "-o", "-").text();
  }

  static Bytes sealed(String name) {
    return owner.ok("get", name, "--sealed", "-o", "-").out();
  }

  static Header headerOf(String name) throws IOException {
    return Header.read(new ByteArrayInputStream(sealed(name).toArray()));
  }

  static byte[] fileKey(String name) throws IOException {
    return DeviceFile.of(director)
        .fileKey(
            hospital.call("director", "/gateway/opens"),
            RoleStanza.in(headerOf(name)).orElseThrow());
  }

  JsonNode put(String name, String content, String... roles) throws IOException {
    Stream<Object> command = Stream.of("put", text(content), "--as", name, "--json");
    Stream<String> to = Stream.of(roles).map(role -> "--to=" + role);
    return owner.ok(Stream.concat(command, to).toArray()).json().path("files").path(0);
  }

  Path detach(Shell writer, String option) throws IOException {
    Path file = folder.resolve(Ids.random());
    writer.ok("encrypt", text("detached"), "-o", file, "--to", "nurse", "--to", PARTNER, option);
    return file;
  }

  Path copy(String name) throws IOException {
    return Files.write(folder.resolve(Ids.random()), sealed(name).toArray());
  }

  Path text(String content) throws IOException {
    return Files.writeString(folder.resolve(Ids.random()), content);
  }
}
