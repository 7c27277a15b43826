package org.roleseal.ear.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roleseal.fixture.Shell;

/** Every command of administration and of everyday work, once, in a demo that is running. */
record DemoTour(Path dir) {
  void administer() throws IOException {
    Shell admin = as("admin");
    Shell newcomer = as("newcomer");
    as("nurse").ok("put", file("rota", "nights"), "--to", "nurse");

    admin.ok("roles", "add", "matron", "--senior", "director");
    admin.ok("roles", "link", "matron", "nurse");
    admin.ok("roles", "rename", "matron", "sister");
    admin.ok("managers", "add", "director", "sister");
    assertThat(admin.ok("managers", "list").text()).contains("sister");
    as("director").ok("members", "grant", "newcomer", "sister", "--until", "30d");
    assertThat(newcomer.ok("get", "rota", "-o", "-").text()).isEqualTo("nights");
    assertThat(admin.ok("explain", "newcomer", "rota").text()).contains("sister", "nurse");
    admin.ok("roles", "unlink", "sister", "nurse");
    newcomer.fails(4, "get", "rota", "-o", "-");
    admin.ok("members", "revoke", "newcomer", "sister");
    admin.ok("managers", "remove", "director", "sister");
    as("director").fails(3, "members", "grant", "newcomer", "sister");

    admin.ok("roles", "import", file("roles.csv", "Role;Senior\r\nporter;sister\r\n"));
    Path members = file("members.csv", "user,role\nnewcomer,porter\n");
    assertThat(admin.ok("members", "import", members, "--dry-run").text()).contains("porter");
    assertThat(admin.ok("members", "list", "porter", "--json").json()).isEmpty();
    admin.ok("members", "import", members);
    assertThat(admin.ok("roles", "export").text()).contains("porter,sister");
    assertThat(admin.ok("members", "export").text()).contains("newcomer,porter");
    admin.ok("roles", "retire", "porter");
    assertThat(admin.ok("roles", "list").text()).contains("sister");

    String device = newcomer.ok("devices", "list", "--json").json().get(0).path("id").asString();
    admin.ok("devices", "approve", device);
    admin.ok("devices", "revoke", device);
    newcomer.fails(3, "ls");
    admin.ok("users", "revoke", "newcomer");
    assertThat(admin.ok("users", "list").text()).containsPattern("newcomer.*revoked");
    assertThat(admin.ok("audit", "list", "--person", "newcomer").text()).contains("user-revoked");
    assertThat(admin.ok("audit", "export").text()).contains("role-retired");
    admin.ok("audit", "verify");
  }

  void workWithFiles() throws IOException {
    Shell surgeon = as("surgeon");
    surgeon.ok("put", file("notes", "first"), "--to", "surgeon");
    surgeon.ok("put", file("notes", "second"), "--to", "surgeon");
    assertThat(surgeon.ok("get", "notes", "--version", 1, "-o", "-").text()).isEqualTo("first");
    assertThat(surgeon.ok("get", "notes", "--range", "1-3", "-o", "-").text()).isEqualTo("eco");
    surgeon.ok("mv", "notes", "minutes");
    surgeon.ok("share", "minutes", "--to", "nurse", "--rekey");
    assertThat(as("nurse").ok("get", "minutes", "-o", "-").text()).isEqualTo("second");
    assertThat(as("nurse").ok("inspect", "minutes").text()).contains("surgeon", "nurse");
    surgeon.ok("rm", "minutes");
    surgeon.ok("bin", "restore", "minutes");
    surgeon.ok("recall", "minutes");
    as("nurse").fails(3, "get", "minutes", "-o", "-");

    Path tree = Files.createDirectories(dir.resolve("tree/branch"));
    Files.writeString(tree.resolve("leaf"), "green");
    surgeon.ok("put", "-r", tree.getParent(), "--to", "surgeon");
    surgeon.ok("get", "-r", "tree", "-o", dir.resolve("copy"));
    assertThat(dir.resolve("copy/branch/leaf")).hasContent("green");
    surgeon.ok("put", "-r", tree.getParent(), "--as", "/study/");
    assertThat(as("nurse").ok("get", "/study/tree/branch/leaf", "-o", "-").text())
        .isEqualTo("green");
    as("nurse").fails(3, "rm", "/study/results.csv");
    assertThat(
            new Shell(dir.resolve("home"), "institute-researcher")
                .ok("ls", "//hospital/study")
                .text())
        .contains("results.csv", "tree");
    assertThat(surgeon.ok("recipient", "nurse").text()).startsWith("age1roleseal1");
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(dir.resolve(name), content);
  }

  private Shell as(String account) {
    return new Shell(dir.resolve("home"), "hospital-" + account);
  }
}
