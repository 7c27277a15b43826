package org.roleseal.inprocess.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.fixture.Shell;

/**
 * A space that the director manages, the surgeon edits and the nurse reads. Each test has a folder
 * of its own in it.
 */
abstract class InSpace extends Owning {
  static String space;

  final String trial = space + "/trial-" + Ids.random();

  @BeforeAll
  static void createSpace() {
    space = "/" + newSpace();
  }

  static String newSpace() {
    String name = "folders-" + Ids.random();
    Shell admin = hospital.admin();
    admin.ok("spaces", "create", name);
    admin.ok("spaces", "allow", name, "--user", "director", "--manage");
    admin.ok("spaces", "allow", name, "--role", "surgeon", "--edit");
    admin.ok("spaces", "allow", name, "--role", "nurse");
    return name;
  }

  /** What a reader with a fresh folder gets. */
  Map<String, String> stored(String name) throws IOException {
    Path fresh = folder.resolve(Ids.random());
    nurse.ok("get", "-r", name, "-o", fresh);
    return Trees.read(fresh);
  }
}
