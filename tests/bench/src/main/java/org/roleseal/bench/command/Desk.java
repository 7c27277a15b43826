package org.roleseal.bench.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.roleseal.bench.site.Site;
import org.roleseal.bench.site.User;

/**
 * The command, laid out as in the package and with its start-up cache, and signed in as someone who
 * holds {@link #ROLE}.
 */
record Desk(Programs programs, Path roleseal) {
  static final String ROLE = "reader";

  static Desk setUp(Site site, Path folder) throws IOException {
    Path cache = folder.resolve("cache");
    Desk desk = install(site, folder, cache.toString());
    desk.programs.run(folder.resolve("libexec/make-start-cache"), folder.resolve("cli"), cache);
    return desk;
  }

  /** For work so long that the start does not show. */
  static Desk withoutCache(Site site, Path folder) throws IOException {
    return install(site, folder, "off");
  }

  private static Desk install(Site site, Path folder, String cache) throws IOException {
    site.chain(List.of(ROLE));
    site.grant(User.WRITER, ROLE).memberships();
    var programs =
        new Programs(
            folder,
            Map.of(
                "ROLESEAL_HOME", site.home().toString(),
                "ROLESEAL_PROFILE", User.WRITER.clientId(),
                "ROLESEAL_CACHE", cache,
                "JAVA_HOME", System.getProperty("java.home")));
    Path built = Path.of(System.getProperty("roleseal.install"));
    programs.run("mkdir", "cli", "libexec");
    programs.run("cp", "-R", built.resolve("hosting/packaging/bin"), ".");
    programs.run(
        "cp",
        "-R",
        built.resolve("cli/target/roleseal.jar"),
        built.resolve("cli/target/lib"),
        "cli");
    programs.run(
        "cp",
        built.resolve("scripts/jdk.sh"),
        built.resolve("scripts/make-start-cache"),
        "libexec");
    return new Desk(programs, folder.resolve("bin/roleseal"));
  }

  Object[] command(Object... arguments) {
    return Stream.concat(Stream.of(roleseal), Stream.of(arguments)).toArray();
  }

  void run(Object... arguments) throws IOException {
    programs.run(command(arguments));
  }

  /** Makes a file that nothing can compress. */
  void writeRandom(String name, long length) throws IOException {
    Files.createDirectories(file(name).getParent());
    byte[] block = new byte[(int) Math.min(length, 1 << 20)];
    try (OutputStream out = Files.newOutputStream(file(name))) {
      for (long left = length; left > 0; left -= block.length) {
        ThreadLocalRandom.current().nextBytes(block);
        out.write(block, 0, (int) Math.min(left, block.length));
      }
    }
  }

  /** Fails unless the copy of a file or folder is right, and then removes the copy. */
  void checkAndRemove(String copy, String original) throws IOException {
    programs.run("diff", "--recursive", "--brief", copy, original);
    programs.run("rm", "-r", copy);
  }

  Path file(String name) {
    return programs.folder().resolve(name);
  }
}
