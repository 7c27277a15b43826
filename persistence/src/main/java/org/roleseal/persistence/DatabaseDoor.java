package org.roleseal.persistence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/**
 * The note in which a running server says how to reach the embedded database that it has open.
 *
 * @param database the path of its file, without {@code .mv.db}
 */
public record DatabaseDoor(Path database) {
  public static final String ADDRESS = "127.0.0.1";

  /**
   * Writes the port and key to a file that only its owner can read, since the key is all that
   * guards the database.
   */
  public void note(int port, String key) throws IOException {
    Path draft = Files.createTempFile(file().resolveSibling("."), "door", null);
    Files.writeString(draft, "jdbc:h2:tcp://" + ADDRESS + ":" + port + "/" + key);
    Files.move(draft, file(), StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * Returns the URL from the port file. Trust it only while the database is locked, as the file
   * stays after its server has stopped.
   */
  public Optional<String> url() throws IOException {
    return Files.exists(file()) ? Optional.of(Files.readString(file())) : Optional.empty();
  }

  private Path file() {
    return database.resolveSibling(database.getFileName() + ".port");
  }
}
