package org.roleseal.client.drive;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.queue.Timing;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.PlaintextChannel;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;

/**
 * The keys of the versions that were opened a moment ago. Getting one is an open at the gateway,
 * which judges and records it. It is safe for many threads.
 */
final class FileKeys {
  private static final int MOST_KEPT = 1000;

  /** A version's content, with when its key was asked for. */
  record Opened(PlaintextChannel channel, Instant asked) {}

  private static final class Lease {
    final OpenedVersion version;
    final Instant asked;
    int users;

    Lease(OpenedVersion version, Instant asked) {
      this.version = version;
      this.asked = asked;
    }
  }

  private final Session session;
  private final Timing timing;
  private final Duration life;

  /** The oldest first. Being here counts as a use. */
  private final LinkedHashMap<FileInfo, Lease> leases = new LinkedHashMap<>();

  FileKeys(Session session, Duration life) {
    this.session = session;
    this.life = life;
    timing = new Timing(session.clock());
  }

  boolean hasRunOut(Instant asked) {
    return timing.hasPassed(life, asked);
  }

  /** Fails unless the user may open the version. */
  void check(FileInfo file) throws IOException {
    release(acquire(file));
  }

  Opened open(FileInfo file) throws IOException {
    Lease lease = acquire(file);
    try {
      return new Opened(lease.version.channel(), lease.asked);
    } finally {
      release(lease);
    }
  }

  synchronized void forget(FileInfo file) {
    Lease lease = leases.remove(file);
    if (lease != null) {
      release(lease);
    }
  }

  /** Wipes the keys that have run out, or all. */
  synchronized void sweep(boolean all) {
    while (!leases.isEmpty()
        && (all || leases.size() > MOST_KEPT || hasRunOut(leases.firstEntry().getValue().asked))) {
      forget(leases.firstEntry().getKey());
    }
  }

  private Lease acquire(FileInfo file) throws IOException {
    synchronized (this) {
      Lease held = leases.get(file);
      if (held != null && !hasRunOut(held.asked)) {
        held.users++;
        return held;
      }
    }
    Instant asked = timing.now();
    var lease = new Lease(new VersionOpener(session).open(file), asked);
    synchronized (this) {
      forget(file);
      lease.users = 2;
      leases.put(file, lease);
    }
    return lease;
  }

  private synchronized void release(Lease lease) {
    if (--lease.users == 0) {
      lease.version.close();
    }
  }
}
