package org.roleseal.cli.rehearsal;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.roleseal.cli.Main;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.Secret;

/**
 * Runs the usual commands on a profile of its own, while the JVM notes what they load and link. It
 * reads none of the user's profiles or variables, so the cache holds nothing of theirs.
 */
public final class Rehearsal {
  /** A file of this length is read ahead and written behind, so that code is loaded too. */
  private static final int LONG_FILE = 6 << 20;

  private final Path folder;

  private Rehearsal(Path folder) {
    this.folder = folder;
  }

  /** Takes a folder to work in, which the caller removes. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Path certificate = folder.resolve("certificate");
    HttpServer secure = PracticeTls.server(certificate);
    new Rehearsal(folder.resolve("https")).against(secure, certificate);
    new Rehearsal(folder.resolve("http")).against(HttpServer.create(), certificate);
  }

  private void against(HttpServer http, Path certificate) throws IOException {
    Files.createDirectory(folder);
    try (PracticeServer server = new PracticeServer(http)) {
      Profile profile = Profile.of(folder, Profile.DEFAULT_NAME).withCaFile(certificate);
      Roleseal.login(profile, server.address(), PracticeOrganisation.USER, Secret.random(1));
      moveFileOf(100);
      moveFileOf(LONG_FILE);
      moveFolder();
      run("ls");
      run("--profile", Profile.DEFAULT_NAME, "ls", "--json");
      run("--help");
    }
  }

  private void moveFileOf(int length) throws IOException {
    String file = Files.write(folder.resolve("file"), new byte[length]).toString();
    String sealed = file + ".age";
    run("put", file, "--to", PracticeOrganisation.ROLE);
    run("get", "file", "-o", file);
    run("get", "file", "-o", "-");
    run("encrypt", file, "-o", sealed, "--to", PracticeOrganisation.ROLE);
    run("decrypt", sealed, "-o", file);
    run("inspect", sealed);
  }

  private void moveFolder() throws IOException {
    Path tree = Files.createDirectory(folder.resolve("tree"));
    Files.write(tree.resolve("file"), new byte[100]);
    run("put", "-r", tree.toString(), "--to", PracticeOrganisation.ROLE);
    run("get", "-r", "tree", "-o", folder.resolve("copy").toString());
  }

  private void run(String... command) {
    var messages = new ByteArrayOutputStream();
    int exit =
        Main.run(
            command,
            Map.of("ROLESEAL_HOME", folder.toString()),
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            messages);
    if (exit != 0) {
      throw new IllegalStateException(
          "The rehearsal of "
              + command[0]
              + " failed: "
              + messages.toString(StandardCharsets.UTF_8));
    }
  }
}
