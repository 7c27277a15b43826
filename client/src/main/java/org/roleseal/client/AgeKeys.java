package org.roleseal.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.OwnerOnly;
import org.roleseal.crypto.envelope.HybridIdentity;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.naming.Names;

/** Makes post-quantum age keys, for a recovery key or for backups. It needs no sign-in. */
public final class AgeKeys {
  private AgeKeys() {}

  /**
   * Writes a new hybrid identity to a file that only its owner can read, and that age 1.3 and
   * {@link SealedFiles#decrypt} take. It returns once the file is on the disk.
   *
   * @return the key's public half, {@code age1pq1...}, which is also in a comment in the file
   * @throws RolesealException.Invalid if anything has that name, a link included
   */
  public static String generate(Path file) throws IOException {
    try (Identity identity = HybridIdentity.generate()) {
      String recipient = identity.recipient().toString();
      byte[] content =
          "# created: %s\n# public key: %s\n%s\n"
              .formatted(
                  InstantSource.system().instant().truncatedTo(ChronoUnit.SECONDS),
                  recipient,
                  identity.reveal())
              .getBytes(US_ASCII);
      try {
        write(file, content);
      } finally {
        Arrays.fill(content, (byte) 0);
      }
      return recipient;
    }
  }

  private static void write(Path file, byte[] content) throws IOException {
    FileChannel channel = create(file);
    try (channel) {
      Channels.newOutputStream(channel).write(content);
      channel.force(true);
    } catch (IOException e) {
      // Part of a key would stand in the way of the next attempt.
      Files.deleteIfExists(file);
      throw e;
    }
  }

  private static FileChannel create(Path file) throws IOException {
    try {
      return OwnerOnly.open(file, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw Failures.caused(
          new RolesealException.Invalid(
              Names.quote(file.toString())
                  + " exists, and a key never replaces a file: choose another name."),
          e);
    }
  }
}
