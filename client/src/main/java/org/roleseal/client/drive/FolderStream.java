package org.roleseal.client.drive;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** What was in a folder when it was opened. */
public final class FolderStream implements DirectoryStream<Path> {
  private final List<Path> paths = new ArrayList<>();
  private final AtomicBoolean used = new AtomicBoolean();

  private FolderStream() {}

  public static FolderStream of(Path folder, List<String> names, Filter<? super Path> filter)
      throws IOException {
    var stream = new FolderStream();
    for (String name : names) {
      Path path = folder.resolve(name);
      if (filter.accept(path)) {
        stream.paths.add(path);
      }
    }
    return stream;
  }

  @Override
  public Iterator<Path> iterator() {
    if (used.getAndSet(true)) {
      throw new IllegalStateException("The stream is closed, or has given its iterator.");
    }
    return List.copyOf(paths).iterator();
  }

  @Override
  public void close() {
    used.set(true);
  }
}
