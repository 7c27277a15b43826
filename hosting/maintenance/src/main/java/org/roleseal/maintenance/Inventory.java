package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;

/** The versions in a snapshot. They wait in a temporary file, as there may be millions. */
final class Inventory implements Closeable {
  /**
   * One version.
   *
   * @param waitingHeader its header, if the store has yet to be given it
   */
  public record Version(
      String objectId, String fileId, long number, long length, @Nullable Bytes waitingHeader) {}

  private final BufferedReader lines;

  private Inventory(FileChannel file) {
    lines = new BufferedReader(Channels.newReader(file, UTF_8));
  }

  static Inventory of(Sql gateway) throws IOException, SQLException {
    FileChannel file =
        FileChannel.open(
            Files.createTempFile("roleseal", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file));
    gateway.each(
        "select v.object_id, v.file_id, v.version, v.sealed_length, t.header from file_version v"
            + " left join store_task t on t.object_id = v.object_id",
        row -> {
          byte[] header = row.getBytes(5);
          out.write(
              Json.write(
                  new Version(
                      row.getString(1),
                      row.getString(2),
                      row.getLong(3),
                      row.getLong(4),
                      header == null ? null : Bytes.of(header))));
          out.write('\n');
        });
    out.flush();
    return new Inventory(file.position(0));
  }

  @Nullable Version next() throws IOException {
    String line = lines.readLine();
    return line == null ? null : Json.read(line.getBytes(UTF_8), Version.class);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
