package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The ids that a query gives. They wait in a temporary file, so that the connection is free. */
final class IdList implements Closeable {
  private final BufferedReader lines;

  private IdList(FileChannel file) {
    lines = new BufferedReader(Channels.newReader(file, UTF_8));
  }

  static IdList of(Sql sql, String query, Object... values) throws IOException, SQLException {
    FileChannel file = Inventory.temporaryFile();
    Writer out = new BufferedWriter(Channels.newWriter(file, UTF_8));
    sql.each(query, row -> out.write(row.getString(1) + "\n"), values);
    out.flush();
    return new IdList(file.position(0));
  }

  @Nullable String next() throws IOException {
    return lines.readLine();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
