package org.roleseal.maintenance;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.SQLException;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.Piece;

/** Takes a copy of a server's data: each table after those it refers to, and then the store. */
interface Sink {
  void page(Side side, String table, int number, byte[] page) throws IOException, SQLException;

  /** Reads the content to its end. */
  void object(String objectId, Piece piece, long length, InputStream content) throws IOException;

  /** One that keeps nothing. */
  static Sink nowhere() {
    return new Sink() {
      @Override
      public void page(Side side, String table, int number, byte[] page) {}

      @Override
      public void object(String objectId, Piece piece, long length, InputStream content)
          throws IOException {
        content.transferTo(OutputStream.nullOutputStream());
      }
    };
  }
}
