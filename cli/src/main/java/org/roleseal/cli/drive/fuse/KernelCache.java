package org.roleseal.cli.drive.fuse;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.cryptomator.jfuse.api.FuseConfig;
import org.jspecify.annotations.Nullable;

/**
 * What the kernel remembers of a drive's attributes. It reads a file only as far as the size that
 * it was last told, whichever version that was of. It drops the content itself at each open.
 */
final class KernelCache {
  /** How long the kernel may keep a name and its attributes. */
  static final Duration LIFE = Duration.ofSeconds(1);

  private record Told(long size, long nanos) {}

  private final SequencedMap<String, Told> byPath = new LinkedHashMap<>();
  private final SequencedMap<String, Long> listed = new LinkedHashMap<>();
  private @Nullable FuseConfig config;

  synchronized void setConfig(@Nullable FuseConfig config) {
    this.config = config;
  }

  /** While it may not, the kernel asks for the size of each handle's version before it reads. */
  synchronized void mayKeepAttributes(boolean allowed) {
    if (config != null) {
      NativeFields.setAttributeLife(config, allowed ? LIFE : Duration.ZERO);
    }
  }

  synchronized void noteSize(String path, long size) {
    long now = System.nanoTime();
    byPath.putLast(path, new Told(size, now));
    while (now - byPath.firstEntry().getValue().nanos() > 2 * LIFE.toNanos()) {
      byPath.pollFirstEntry();
    }
  }

  /**
   * Whether this folder's attributes were listed a moment ago, and otherwise notes that they are
   * now. A wrong yes costs only time, as the kernel asks for what it lacks.
   */
  synchronized boolean relists(String folder) {
    long now = System.nanoTime();
    while (!listed.isEmpty() && now - listed.firstEntry().getValue() > LIFE.toNanos() / 2) {
      listed.pollFirstEntry();
    }
    return listed.putIfAbsent(folder, now) != null;
  }

  /**
   * Whether the kernel may believe in another size. This is said once for each time it was told.
   */
  synchronized boolean hasOtherSize(String path, long size) {
    Told told = byPath.get(path);
    return told != null && told.size() != size && byPath.remove(path, told);
  }
}
