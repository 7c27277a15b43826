package org.roleseal.inprocess.spaces;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Spaces;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.signin.SignIn;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;
import tools.jackson.databind.JsonNode;

/** A fresh space for each test, with two editors and a reader. The administrator manages it. */
abstract class OneSpace {
  static Organisation hospital;
  static Shell manager;
  static Shell surgeon;
  static Shell director;
  static Shell nurse;

  @TempDir Path folder;
  String name;
  String top;

  @BeforeAll
  static void start() throws IOException {
    hospital = Partnership.shared().hospital;
    manager = hospital.admin();
    surgeon = hospital.as("surgeon");
    director = hospital.as("director");
    nurse = hospital.as("nurse");
  }

  @BeforeEach
  void createSpace() throws IOException {
    name = Scratch.uniqueName("work");
    top = "/" + name;
    Spaces spaces = manager.client().spaces();
    spaces.create(name);
    spaces.allow(name, Grantee.role("surgeon"), SpaceRight.EDIT);
    spaces.allow(name, Grantee.role("nurse"), SpaceRight.READ);
  }

  Path text(String content) throws IOException {
    return Files.writeString(folder.resolve(Ids.random()), content);
  }

  JsonNode put(Shell editor, String path, String content) throws IOException {
    return editor.ok("put", text(content), "--as", top + path, "--json").json().at("/files/0");
  }

  String get(Shell reader, String path) {
    return reader.ok("get", top + path, "-o", "-").text();
  }

  /** The names that a listing gives, without the space's. */
  List<String> names(Shell reader, Object... command) {
    return namesIn(reader.ok(Stream.concat(Stream.of(command), Stream.of("--json")).toArray()));
  }

  List<String> namesIn(Shell.Result listing) {
    return listing
        .json()
        .valueStream()
        .map(one -> one.path("name").asString().replace(top, ""))
        .toList();
  }

  /** The space with its keys, on the same device as the command. */
  OpenSpace opened(Shell member) throws IOException {
    ProfileStore profile = ProfileStore.at(member.home(), member.profile());
    return OpenSpace.at(
        SignIn.session(profile, member.client().account(), InstantSource.system()),
        SpacePath.parse(top));
  }
}
