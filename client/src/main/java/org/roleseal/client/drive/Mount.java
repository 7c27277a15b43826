package org.roleseal.client.drive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileStore;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.DriveAttributes;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.session.Session;

/** The operations of one open drive. */
public final class Mount implements Closeable {
  public Mount(Session session, boolean readOnly, Duration keyLife, Consumer<DriveNotice> log)
      throws IOException {}

  public List<DriveNotice> unstored() {
    throw new UnsupportedOperationException();
  }

  public List<DriveNotice> awaitStored(Duration limit) throws IOException {
    throw new UnsupportedOperationException();
  }

  public FileStore topStore() {
    throw new UnsupportedOperationException();
  }

  public FileStore store(DrivePath path) throws IOException {
    throw new UnsupportedOperationException();
  }

  public FileChannel open(DrivePath path, OpenMode mode) throws IOException {
    throw new UnsupportedOperationException();
  }

  public List<String> list(DrivePath path) throws IOException {
    throw new UnsupportedOperationException();
  }

  public void createFolder(DrivePath path) throws IOException {
    throw new UnsupportedOperationException();
  }

  public void delete(DrivePath path) throws IOException {
    throw new UnsupportedOperationException();
  }

  public void checkWritable(DrivePath path) throws IOException {
    throw new UnsupportedOperationException();
  }

  public boolean move(DrivePath from, DrivePath to, boolean replace) throws IOException {
    throw new UnsupportedOperationException();
  }

  public DriveAttributes attributes(DrivePath path) throws IOException {
    throw new UnsupportedOperationException();
  }

  public void touch(DrivePath path, @Nullable Instant modified, @Nullable Boolean executable)
      throws IOException {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() throws IOException {}
}
