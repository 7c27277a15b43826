package org.roleseal.client.drive;

import java.io.IOException;
import java.time.Instant;
import org.roleseal.client.DriveException;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.io.Step;
import org.roleseal.client.queue.Errors;
import org.roleseal.client.queue.Fresh;
import org.roleseal.client.queue.Stat;
import org.roleseal.client.queue.Timing;
import org.roleseal.client.session.Session;

/**
 * What all areas of one drive share.
 *
 * @param opened the time of the folders that have none of their own
 */
record Surroundings(
    Session session,
    Timing timing,
    boolean readOnly,
    Instant opened,
    Readers readers,
    DriveLog log) {

  Item item(Stat stat, boolean writable) {
    return new Item(stat, writable, session.account().user());
  }

  Item folder(String key, boolean writable) {
    return item(Stat.ofFolder(key, opened), writable);
  }

  /** Says in the log why an earlier answer goes on being used. */
  <T> Fresh<T> fresh(String path, Step<T> question) {
    return new Fresh<>(timing, question, cause -> log.tell(new DriveNotice(path, path, cause)));
  }

  static IOException readOnly(String sentence) {
    return Errors.of(DriveException.Kind.READ_ONLY, sentence);
  }
}
