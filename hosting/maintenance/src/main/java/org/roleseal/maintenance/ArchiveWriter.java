package org.roleseal.maintenance;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.attribute.FileTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.FinishableStream;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.Recipient;

/** Writes a backup: a tar archive inside an age file. Until it is finished, it does not open. */
final class ArchiveWriter implements Sink {
  private final FinishableStream sealing;
  private final TarArchiveOutputStream tar;
  private final FileTime made;

  ArchiveWriter(List<Recipient> recipients, Manifest manifest, OutputStream out)
      throws IOException {
    try (FileKey key = FileKey.random()) {
      out.write(Age.header(recipients, key).encode().toArray());
      sealing = Payload.sealing(key, out);
    }
    tar = new TarArchiveOutputStream(sealing);
    tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
    made = FileTime.from(manifest.made().truncatedTo(ChronoUnit.SECONDS));
    write(Manifest.ENTRY, Json.write(manifest));
  }

  @Override
  public void page(Side side, String table, int number, byte[] page) throws IOException {
    write(side.word() + "/" + table + "/" + number + ".jsonl", page);
  }

  @Override
  public void object(String objectId, Piece piece, long length, InputStream content)
      throws IOException {
    write("store/" + objectId + "." + piece.path(), length, content);
  }

  void finish() throws IOException {
    tar.finish();
    sealing.finish();
  }

  private void write(String name, byte[] content) throws IOException {
    write(name, content.length, new ByteArrayInputStream(content));
  }

  private void write(String name, long length, InputStream content) throws IOException {
    var entry = new TarArchiveEntry(name);
    entry.setSize(length);
    entry.setMode(0100600);
    entry.setModTime(made);
    tar.putArchiveEntry(entry);
    content.transferTo(tar);
    tar.closeArchiveEntry();
  }
}
