package org.roleseal.launcher.maintenance;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.launcher.Configuration;
import org.roleseal.launcher.Installation;

/**
 * The work on a server's databases and store. It needs the server's libraries, which a client must
 * not, so it is loaded only when it is called for. A refusal is a {@link MaintenanceException}.
 */
public interface Maintenance {
  static Maintenance load(Installation installation) throws IOException {
    List<URL> jars = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(installation.maintenance(), "*.jar")) {
      for (Path jar : files) {
        jars.add(jar.toUri().toURL());
      }
    }
    ClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), Maintenance.class.getClassLoader());
    // Where the libraries look for their own parts.
    Thread.currentThread().setContextClassLoader(loader);
    return ServiceLoader.load(Maintenance.class, loader).findFirst().orElseThrow();
  }

  /** Writes an age file, whether or not the server runs. Returns what it found of the store. */
  Findings backUp(Configuration server, List<Recipient> recipients, OutputStream out)
      throws IOException;

  /** Reads all of a backup and writes nothing. */
  Backup verify(Path backup, List<Identity> identities) throws IOException;

  /**
   * Fills an empty server, once all of the backup has been read without fault.
   *
   * @param identities the backup's key and, if the token of its HSM is lost, the spare key
   */
  Backup restore(Path backup, List<Identity> identities, Destination destination)
      throws IOException;

  /** Does for data that other tools have put back what {@link #restore} does for its own. */
  void markRestored(Configuration server) throws IOException;

  /** Copies a stopped server into an empty one. Returns what a check of the copy finds. */
  Findings move(Configuration server, Destination destination) throws IOException;

  Findings check(Configuration server) throws IOException;

  /**
   * Writes the latest version of each file in a space, without its bin, into a new or empty folder.
   * The findings count what was written, and list what was not.
   */
  Findings recover(Configuration server, Recovery wanted, Path folder, Recovery.LocalNames names)
      throws IOException;

  /** Lists every version in a space and in its bin, and opens none. */
  void listVersions(Configuration server, Recovery wanted, Recovery.Versions versions)
      throws IOException;

  /** Applies the revocations in these audit exports and logs that the server does not know of. */
  Reapplied reapply(Configuration server, List<Path> files, boolean dryRun) throws IOException;

  /** Reseals a stopped server's secrets under a new key, and returns how many there are. */
  long changeSealingKey(Configuration server, KeyChange change) throws IOException;

  /**
   * Has the authority carry out an order, and waits until it is in effect at the gateway.
   *
   * @return the outcome; empty if the server is stopped, and will do it when it starts
   */
  Optional<String> order(Configuration server, String kind, String argument) throws IOException;
}
