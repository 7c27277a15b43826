package org.roleseal.cli.drive.fuse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.cryptomator.jfuse.api.DirFiller;
import org.cryptomator.jfuse.api.FileInfo;
import org.cryptomator.jfuse.api.FuseOperations;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveAttributes;

/**
 * The folders that programs are reading. The kernel takes a listing a few names at a time, so the
 * names are those of its start, and the attributes are those of the moment.
 */
final class Listings {
  private static final List<String> DOTS = List.of(".", "..");

  /**
   * @param bare whether the kernel has the attributes still, so that the names are enough
   */
  private record Listing(List<String> names, boolean bare) {}

  private final Drive drive;
  private final OpenFiles files;
  private final Stats stats;
  private final Map<Long, Listing> byNumber = new ConcurrentHashMap<>();
  private final AtomicLong lastNumber = new AtomicLong();

  Listings(Drive drive, OpenFiles files, Stats stats) {
    this.drive = drive;
    this.files = files;
    this.stats = stats;
  }

  void open(FileInfo info) {
    info.setFh(lastNumber.incrementAndGet());
  }

  void close(FileInfo info) {
    byNumber.remove(info.getFh());
  }

  /** Gives the names from this position on, until the kernel's buffer is full. */
  void read(String folder, DirFiller filler, long position, FileInfo info, int flags)
      throws IOException {
    Listing listing = byNumber.get(info.getFh());
    if (listing == null || position == 0) {
      listing = new Listing(namesIn(drive.getPath(folder)), files.kernel().relists(folder));
      byNumber.put(info.getFh(), listing);
    }
    List<String> names = listing.names();
    boolean wanted = (flags & FuseOperations.FUSE_READDIR_PLUS) != 0;
    String prefix = folder.endsWith("/") ? folder : folder + "/";
    for (int at = Math.clamp(position, 0, names.size()); at < names.size(); at++) {
      String name = names.get(at);
      boolean fits =
          (at < DOTS.size() || listing.bare())
              ? filler.fill(name, _ -> {}, at + 1L, 0) == 0
              : give(filler, prefix, name, at + 1L, wanted);
      if (!fits) {
        return;
      }
    }
  }

  private boolean give(DirFiller filler, String prefix, String name, long next, boolean wanted)
      throws IOException {
    String path = prefix + name;
    try {
      DriveAttributes attributes = drive.attributes(drive.getPath(path));
      if (wanted) {
        files.beforeTelling(path, attributes);
      }
      int flags = wanted ? DirFiller.FUSE_FILL_DIR_PLUS : 0;
      return filler.fill(name, stat -> stats.fill(stat, attributes), next, flags) == 0;
    } catch (NoSuchFileException goneSince) {
      return true;
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return Stream.concat(DOTS.stream(), entries.map(entry -> "" + entry.getFileName())).toList();
    }
  }
}
