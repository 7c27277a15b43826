package org.roleseal.cli.drive.webdav;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.roleseal.crypto.naming.Ids;

/**
 * New content beside the file that it is for, so that a transfer which breaks off replaces nothing.
 * A drive knows its name for a temporary one, and makes one new version when it is moved in place.
 */
final class Draft implements AutoCloseable {
  private static final int BUFFER = 256 << 10;

  private final Path path;

  Draft(Path target) {
    path = target.resolveSibling(".roleseal-" + Ids.random() + ".tmp");
  }

  Path path() {
    return path;
  }

  void write(InputStream content) throws IOException {
    try (OutputStream out = Files.newOutputStream(path, CREATE_NEW)) {
      byte[] buffer = new byte[BUFFER];
      for (int count; (count = content.readNBytes(buffer, 0, BUFFER)) > 0; ) {
        out.write(buffer, 0, count);
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(path)) {
      Files.delete(path);
    }
  }
}
