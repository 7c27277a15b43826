package org.roleseal.ear.frozen;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.roleseal.ear.fixture.Programs;
import org.roleseal.launcher.Loopback;
import org.roleseal.testbed.Frozen;

/**
 * What a release stored for a hospital and an institute. Their ports are fixed, as each has signed
 * its address for the other and every profile has pinned it.
 */
enum Release {
  FIRST("1.0", 1, "frozen", 19471),
  SECOND("2.0", 2, "frozen-2", 19473);

  static final String PASSPHRASE = "for these tests alone";

  /** Each of these in {@code files} opens for the hospital's surgeon, and with the recovery key. */
  static final List<String> FILES =
      List.of(
          "detached",
          "armored",
          "empty",
          "two-chunks",
          "expiring",
          "to-partner",
          "from-partner",
          "stored",
          "ingested",
          "second-generation");

  final int format;
  final String realm;
  private final String version;
  private final int port;

  Release(String version, int format, String realm, int port) {
    this.version = version;
    this.format = format;
    this.realm = realm;
    this.port = port;
  }

  static String content(String name) {
    return switch (name) {
      case "empty" -> "";
      case "two-chunks" -> "0123456789abcdef".repeat(4097);
      case "two-pieces" -> "0123456789abcdef".repeat(65_537);
      default -> "The content of " + name + ".\n";
    };
  }

  URI hospital() {
    return Loopback.address(port);
  }

  URI institute() {
    return Loopback.address(port + 1);
  }

  Path resolve(String name) {
    return Frozen.ROOT.resolve(version).resolve(name);
  }

  Path file(String name) {
    return resolve("files/" + name + ".age");
  }

  /** Unpacks one of its archives. */
  void unpack(String archive, Path into) throws IOException {
    Programs.succeed(
        new ProcessBuilder("tar", "-xzf", resolve(archive).toString(), "-C", into.toString()));
  }
}
