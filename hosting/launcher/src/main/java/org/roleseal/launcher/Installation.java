package org.roleseal.launcher;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where the programs are. Any number of servers share them, and none keeps state there. */
public record Installation(Path wildfly, Path ear, Path keycloak, Path maintenance) {
  /**
   * Those of the package or the built checkout that the system property {@code roleseal.install}
   * names.
   */
  public static Installation locate() {
    return in(root());
  }

  /** The folder of the {@code roleseal} script that started this program. */
  public static Path commandFolder() {
    return isCheckout(root()) ? root() : root().resolve("bin");
  }

  private static boolean isCheckout(Path root) {
    return Files.exists(root.resolve("pom.xml"));
  }

  private static Path root() {
    String root = System.getProperty("roleseal.install");
    if (root == null) {
      throw new LaunchException(
          "The system property roleseal.install is not set: run this through the roleseal script.");
    }
    return Path.of(root).toAbsolutePath().normalize();
  }

  public static Installation in(Path root) {
    boolean checkout = isCheckout(root);
    Path built = root.resolve(checkout ? "ear/target" : "server");
    return new Installation(
        existing(built.resolve("wildfly")),
        existing(built.resolve("roleseal.ear")),
        existing(built.resolve("keycloak")),
        (checkout ? root.resolve("hosting/maintenance/target") : built).resolve("maintenance"));
  }

  private static Path existing(Path path) {
    if (!Files.exists(path)) {
      throw new LaunchException(
          path
              + " is missing: a server or the demo needs the full package, not the client's, or in"
              + " a checkout mvn package.");
    }
    return path;
  }
}
