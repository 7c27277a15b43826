package org.roleseal.client.transfer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.BulkStream;
import org.roleseal.crypto.naming.Names;

/** A local file, as it was when it was found. */
public record SourceFile(Path path, BasicFileAttributes found) {
  public static SourceFile at(Path path) throws IOException {
    return new SourceFile(path, Files.readAttributes(path, BasicFileAttributes.class));
  }

  public long size() {
    return found.size();
  }

  public Instant modified() {
    return found.lastModifiedTime().toInstant();
  }

  /** Reading fails at the end if a regular file has been written to or replaced meanwhile. */
  public InputStream open(Meter meter) throws IOException {
    InputStream content = Files.newInputStream(path);
    return new BulkStream() {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = content.read(into, offset, length);
        if (count >= 0) {
          meter.pass(into, offset, count);
        } else if (found.isRegularFile()) {
          checkUnchanged();
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        content.close();
      }
    };
  }

  public boolean isUnchanged() throws IOException {
    SourceFile now = at(path);
    return now.size() == size()
        && now.modified().equals(modified())
        && Objects.equals(now.found.fileKey(), found.fileKey());
  }

  private void checkUnchanged() throws IOException {
    if (!isUnchanged()) {
      throw new RolesealException.Conflict(
          Names.quote(path.toString())
              + " changed while it was being read, so it was not stored: try again once it is at"
              + " rest.");
    }
  }
}
