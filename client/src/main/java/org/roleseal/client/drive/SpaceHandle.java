package org.roleseal.client.drive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.queue.Content;
import org.roleseal.client.queue.OpenFile;
import org.roleseal.client.queue.Volume;

/** One channel's use of a file in a space. */
final class SpaceHandle implements Handle {

  /** The version that was last read, as the rest of the client knows it. */
  private record Read(Content.Stored version, FileInfo file) {}

  private final SpaceArea area;
  private final Volume volume;
  private final OpenFile file;
  private final boolean writes;
  private final Readers.Reader reader;
  private volatile @Nullable Read last;

  private SpaceHandle(SpaceArea area, Volume volume, OpenFile file, boolean writes) {
    this.area = area;
    this.volume = volume;
    this.file = file;
    this.writes = writes;
    reader = area.around().readers().reader();
  }

  /** Takes the file over. One who may not read it is refused now, and not at their first read. */
  static SpaceHandle of(SpaceArea area, Volume volume, OpenFile file, OpenMode mode)
      throws IOException {
    var handle = new SpaceHandle(area, volume, file, mode.writes());
    try {
      if (mode.empties()) {
        file.empty(handle::readStored);
      } else if (mode.reads() && file.stored().isPresent()) {
        handle.check(file.stored().get());
      }
      return handle;
    } catch (IOException | RuntimeException e) {
      file.release(mode.writes());
      throw e;
    }
  }

  /** What is in the queue needs no file key, so a refusal of the space is what ends reading it. */
  @Override
  public int read(long position, ByteBuffer into) throws IOException {
    volume.admit();
    return file.read(position, into, this::readStored);
  }

  @Override
  public void write(long position, ByteBuffer from) throws IOException {
    file.write(position, from, this::readStored);
  }

  @Override
  public void truncate(long size) throws IOException {
    file.truncate(size, this::readStored);
  }

  /** As on a disk, it also saves what the file's other channels have written. */
  @Override
  public void force(boolean all) throws IOException {
    if (file.hasUnsavedWrites()) {
      area.today().toChange();
      file.save(all);
    }
  }

  @Override
  public long size() {
    return file.size();
  }

  @Override
  public Item attributes() throws IOException {
    return area.around().item(file.stat(), area.isWritable());
  }

  @Override
  public void close() throws IOException {
    try (Closeable _ = reader::close;
        Closeable _ = () -> file.release(writes)) {
      if (writes) {
        force(true);
      }
    }
  }

  private void check(Content.Stored version) throws IOException {
    try {
      reader.check(volume.fileOf(version));
    } catch (RolesealException.NotFound e) {
      // The gateway finds nothing for someone who was taken off the space a moment ago.
      volume.admitAnew();
      throw e;
    }
    if (version.size() == 0) {
      // No read will follow, and the program has seen all of it.
      volume.noteRead(version);
    }
  }

  private int readStored(Content.Stored version, long position, ByteBuffer into)
      throws IOException {
    Read before = last;
    if (before != null && before.version().equals(version)) {
      return reader.read(before.file(), position, into);
    }
    FileInfo stored = volume.fileOf(version);
    int count = reader.read(stored, position, into);
    volume.noteRead(version);
    last = new Read(version, stored);
    return count;
  }
}
