package org.roleseal.cli.drive.webdav;

import static org.roleseal.cli.drive.webdav.Rejection.INSUFFICIENT_STORAGE;
import static org.roleseal.cli.drive.webdav.Rejection.LOCKED;

import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The locks of this server's callers. They are in memory, and bind nobody else. */
final class Locks {
  private static final int MOST = 1000;

  private final Map<String, Lock> byToken = new LinkedHashMap<>();
  private final InstantSource clock;

  Locks(InstantSource clock) {
    this.clock = clock;
  }

  Instant now() {
    return clock.instant();
  }

  List<Lock> on(Location location) {
    String key = location.key();
    return those(lock -> lock.covers(key));
  }

  /** Adds a lock, or renews one. */
  synchronized void put(Lock lock) {
    byToken.put(lock.id(), lock);
  }

  synchronized void checkRoomFor(Lock wanted) {
    List<Lock> meeting = those(lock -> lock.covers(wanted.key()) || wanted.covers(lock.key()));
    if (meeting.stream().anyMatch(lock -> !lock.shared() || !wanted.shared())) {
      throw locked();
    } else if (byToken.size() >= MOST) {
      throw new Rejection(INSUFFICIENT_STORAGE, "There are 1,000 locks already: close some files.");
    }
  }

  synchronized void remove(Lock lock) {
    byToken.remove(lock.id());
  }

  synchronized void removeFrom(Location gone) {
    String key = gone.key();
    byToken.values().removeIf(lock -> lock.key().startsWith(key));
  }

  /** For a change of an entry's own content or properties. */
  void checkMayChange(Location location, Set<String> tokens) {
    checkHeld(on(location), tokens);
  }

  /** For making or removing an entry, which changes its folder and all that is below it too. */
  void checkMayAddOrRemove(Location location, Set<String> tokens) {
    String key = location.key();
    String folder = location.parent().key();
    checkHeld(those(lock -> lock.key().startsWith(key) || lock.covers(folder)), tokens);
  }

  /** Of the shared locks on one entry, any one will do. */
  private static void checkHeld(List<Lock> needed, Set<String> tokens) {
    List<Lock> held = needed.stream().filter(lock -> tokens.contains(lock.id())).toList();
    for (Lock lock : needed) {
      if (held.stream().noneMatch(own -> own.covers(lock.key()))) {
        throw locked();
      }
    }
  }

  private synchronized List<Lock> those(Predicate<Lock> wanted) {
    Instant now = now();
    byToken.values().removeIf(lock -> !lock.end().isAfter(now));
    return byToken.values().stream().filter(wanted).toList();
  }

  private static Rejection locked() {
    return new Rejection(LOCKED, "Another program has locked this: close it there first.");
  }
}
