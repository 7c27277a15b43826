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
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardOpenOption;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.persistence.store.Store;

/** The versions in a snapshot. They wait in a temporary file, as there may be millions. */
final class Inventory implements Closeable {
  /**
   * One version.
   *
   * @param waitingHeader its header, if the store has yet to be given it
   */
  public record Version(
      String objectId,
      String fileId,
      @Nullable String spaceId,
      long number,
      long length,
      @Nullable Bytes waitingHeader) {
    /** Null if the store does not have it. */
    Store.@Nullable Content open(Store store, Piece piece) throws IOException {
      if (piece == Piece.HEADER && waitingHeader != null) {
        return new Store.Content(waitingHeader.length(), 0, waitingHeader.stream());
      }
      try {
        return store.read(objectId, piece, null);
      } catch (NoSuchFileException e) {
        return null;
      }
    }
  }

  private final BufferedReader lines;

  private Inventory(FileChannel file) {
    lines = new BufferedReader(Channels.newReader(file, UTF_8));
  }

  static Inventory of(Sql gateway) throws IOException, SQLException {
    FileChannel file = temporaryFile();
    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file));
    gateway.each(
        query(StoredSpaces.areIn(gateway) ? "f.space_id" : "null"),
        row -> {
          out.write(Json.write(version(row)));
          out.write('\n');
        });
    out.flush();
    return new Inventory(file.position(0));
  }

  /** Those of one file, oldest first, in a database that has the tables for spaces. */
  static List<Version> ofFile(Sql gateway, String fileId) throws SQLException {
    return gateway.list(
        query("f.space_id") + " where v.file_id = ? order by v.version",
        Inventory::version,
        fileId);
  }

  /** It goes when it is closed. */
  static FileChannel temporaryFile() throws IOException {
    return FileChannel.open(
        Files.createTempFile("roleseal", null),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  private static String query(String space) {
    return "select v.object_id, v.file_id, "
        + space
        + ", v.version, v.sealed_length, t.header from file_version v"
        + " left join stored_file f on f.id = v.file_id"
        + " left join store_task t on t.object_id = v.object_id";
  }

  private static Version version(ResultSet row) throws SQLException {
    byte[] header = row.getBytes(6);
    return new Version(
        row.getString(1),
        row.getString(2),
        row.getString(3),
        row.getLong(4),
        row.getLong(5),
        header == null ? null : Bytes.of(header));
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
