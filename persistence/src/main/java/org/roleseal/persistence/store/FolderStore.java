package org.roleseal.persistence.store;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.ContentRange;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.persistence.Folders;

/** A store on this machine's disk. An upload is written in place, so it needs no handle. */
final class FolderStore implements Store {
  private static final int BUFFER_LENGTH = 256 << 10;

  /** Uploads leave this free, so that a database on the same disk can still record a revocation. */
  private static final long RESERVE = 64 << 20;

  private record Slot(String objectId, int number) {}

  private final Path root;

  /** A sender can hold its part back, and must not write over what has been checked since. */
  private final Map<Slot, FileChannel> writing = new ConcurrentHashMap<>();

  FolderStore(Path root) {
    this.root = root;
  }

  @Override
  public void check() throws IOException {
    if (!Files.isWritable(Files.createDirectories(root))) {
      throw new AccessDeniedException(root.toString());
    }
  }

  @Override
  public Draft begin(String objectId) throws IOException {
    Files.createDirectories(folder(objectId));
    Files.createFile(file(objectId, Piece.PAYLOAD));
    return new Draft(objectId, "");
  }

  @Override
  public String write(Draft draft, int number, InputStream part) throws IOException {
    checkRoom();
    var slot = new Slot(draft.objectId(), number);
    FileChannel payload = writable(draft);
    try (payload) {
      FileChannel earlier = writing.put(slot, payload);
      if (earlier != null) {
        earlier.close();
      }
      if (Files.exists(file(draft.objectId(), Piece.HEADER))) {
        throw new NoSuchFileException(draft.objectId(), null, "The upload is finished.");
      }
      copy(part, payload.position((long) number * PART_LENGTH));
      payload.force(false);
    } finally {
      writing.remove(slot, payload);
    }
    return "";
  }

  @Override
  public void finish(Draft draft, List<String> receipts, long length, Bytes header)
      throws IOException {
    try (FileChannel payload = writable(draft)) {
      if (payload.size() < length) {
        throw new NoSuchFileException(draft.objectId(), null, "A part is lost.");
      }
      // First, since it is what keeps new writers out.
      put(draft.objectId(), Piece.HEADER, new ByteArrayInputStream(header.toArray()));
      for (Map.Entry<Slot, FileChannel> writer : writing.entrySet()) {
        if (writer.getKey().objectId().equals(draft.objectId())) {
          writer.getValue().close();
        }
      }
      // A part may have been sent again shorter.
      payload.truncate(length).force(true);
    }
  }

  @Override
  public void abort(Draft draft) {}

  @Override
  public List<Draft> hiddenDrafts(Instant begunBefore) {
    return List.of();
  }

  @Override
  public void put(String objectId, Piece piece, InputStream content) throws IOException {
    Files.createDirectories(folder(objectId));
    Path next = next(objectId, piece);
    try (FileChannel out =
        FileChannel.open(
            next,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE)) {
      copy(content, out);
      out.force(true);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(next);
      throw e;
    }
    Files.move(next, file(objectId, piece), StandardCopyOption.ATOMIC_MOVE);
    Folders.force(folder(objectId));
    Folders.force(root);
  }

  /**
   * All are written before any is synced, and the syncs wait together, so that a file system can
   * make one flush of them. Each folder is synced once.
   */
  @Override
  public void putAll(List<Whole> objects) throws IOException {
    if (objects.stream().anyMatch(one -> one.piece() == Piece.PAYLOAD)) {
      checkRoom();
    }
    List<Path> folders = objects.stream().map(one -> folder(one.objectId())).distinct().toList();
    for (Path folder : folders) {
      Files.createDirectories(folder);
    }
    List<Path> drafts = objects.stream().map(one -> next(one.objectId(), one.piece())).toList();
    try {
      for (int i = 0; i < objects.size(); i++) {
        Files.write(drafts.get(i), objects.get(i).content().toArray());
      }
      Together.each(drafts, FolderStore::sync);
      for (int i = 0; i < objects.size(); i++) {
        Path place = file(objects.get(i).objectId(), objects.get(i).piece());
        Files.move(drafts.get(i), place, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      drafts.forEach(draft -> draft.toFile().delete());
      throw e;
    }
    Together.each(folders, Folders::force);
    Folders.force(root);
  }

  private static void sync(Path file) throws IOException {
    try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
      written.force(false);
    }
  }

  @Override
  public Store.Content read(String objectId, Piece piece, @Nullable ByteRange range)
      throws IOException {
    FileChannel channel = FileChannel.open(file(objectId, piece));
    long length = channel.size();
    long start = range == null ? 0 : range.within(length).map(ContentRange::first).orElse(length);
    return new Store.Content(length, start, Channels.newInputStream(channel.position(start)));
  }

  @Override
  public void list(Visitor visitor) throws IOException {
    for (String folder : names(root)) {
      for (String file : names(root.resolve(folder))) {
        Optional<Entry> entry = entry(folder + "/" + file);
        if (entry.isPresent()) {
          visitor.visit(entry.get());
        }
      }
    }
  }

  @Override
  public void delete(String objectId) throws IOException {
    for (Piece piece : Piece.values()) {
      Files.deleteIfExists(next(objectId, piece));
      Files.deleteIfExists(file(objectId, piece));
    }
  }

  @Override
  public void close() {}

  private Optional<Entry> entry(String path) throws IOException {
    ObjectName name = ObjectName.parse(path).orElse(null);
    if (name == null) {
      return Optional.empty();
    }
    try {
      var file = Files.readAttributes(root.resolve(path), BasicFileAttributes.class);
      return Optional.of(
          new Entry(
              name.objectId(), name.piece(), file.size(), file.lastModifiedTime().toInstant()));
    } catch (NoSuchFileException deletedMeanwhile) {
      return Optional.empty();
    }
  }

  /** Some file systems do not tell their size. */
  private void checkRoom() throws IOException {
    File disk = root.toFile();
    if (disk.getUsableSpace() < RESERVE && disk.getTotalSpace() > 0) {
      throw new IOException("No space left on device, but for the reserve");
    }
  }

  private FileChannel writable(Draft draft) throws IOException {
    return FileChannel.open(file(draft.objectId(), Piece.PAYLOAD), StandardOpenOption.WRITE);
  }

  private Path folder(String objectId) {
    return file(objectId, Piece.HEADER).resolveSibling(".").normalize();
  }

  private Path file(String objectId, Piece piece) {
    return root.resolve(new ObjectName(objectId, piece).path());
  }

  private Path next(String objectId, Piece piece) {
    return root.resolve(new ObjectName(objectId, piece).path() + ".new");
  }

  private static List<String> names(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.map(path -> String.valueOf(path.getFileName())).toList();
    }
  }

  private static void copy(InputStream in, FileChannel to) throws IOException {
    OutputStream out = Channels.newOutputStream(to);
    byte[] buffer = new byte[BUFFER_LENGTH];
    for (int read; (read = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
      out.write(buffer, 0, read);
    }
  }
}
