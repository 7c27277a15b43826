package org.roleseal.client.queue;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;

/**
 * What one entry is to become. The queue holds states and not steps, so a file that is made and
 * removed before it is sent leaves nothing, and sending a change twice does no harm.
 *
 * @param place where it is to be if it is moved, as every new entry is; or else where it was seen
 * @param stamp absent if the attributes stay
 * @param content absent if the content stays
 * @param base the version that the content replaces, or that is to be removed; 0 for a new file
 * @param attempts the uploads on this base whose commit may have reached the gateway
 */
record Change(
    String id,
    boolean folder,
    Stage stage,
    Place place,
    boolean moved,
    @Nullable Stamp stamp,
    boolean removed,
    @Nullable Content content,
    long base,
    List<Attempt> attempts) {
  private static final int MOST_ATTEMPTS = 16;
  private static final long LARGE = 2 << 20;

  /** Whether the gateway has the entry: not yet, perhaps, or surely. */
  enum Stage {
    NEW,
    TRIED,
    STORED
  }

  /** An upload, by the digest that its header signs. */
  record Attempt(Bytes digest, Content content) {}

  static Change ofNew(boolean folder, Place place, Stamp stamp) {
    return new Change(
        Ids.random(), folder, Stage.NEW, place, true, stamp, false, null, 0, List.of());
  }

  /** Leaves a stored entry as it is. Putting this into the queue takes the entry's change out. */
  static Change none(String id, boolean folder, Place place) {
    return new Change(id, folder, Stage.STORED, place, false, null, false, null, 0, List.of());
  }

  Change dropped() {
    return none(id, folder, place);
  }

  boolean isNone() {
    return !moved && stamp == null && !removed && content == null;
  }

  /** A new file that nobody has closed or forced yet. It is shown, but neither kept nor sent. */
  boolean isDraft() {
    return !folder && stage == Stage.NEW && content == null;
  }

  /** Whether the entry is to leave the place that the gateway has it in. */
  boolean leaves() {
    return moved || removed;
  }

  /** Whether its base is that of a save, which later saves and a removal go on from. */
  boolean hasSave() {
    return content != null || !attempts.isEmpty();
  }

  /** Of the content that is to be sent. */
  long size() {
    return content == null ? 0 : content.size();
  }

  /** Whether its upload needs much memory. */
  boolean isLarge() {
    return size() > LARGE;
  }

  /** Also takes back a removal. */
  Change movedTo(Place to) {
    return new Change(id, folder, stage, to, true, stamp, false, content, base, attempts);
  }

  Change restingAt(Place seen) {
    return new Change(id, folder, stage, seen, false, stamp, removed, content, base, attempts);
  }

  Change stamped(@Nullable Stamp next) {
    return new Change(id, folder, stage, place, moved, next, removed, content, base, attempts);
  }

  Change saved(@Nullable Content next, long onBase) {
    return new Change(id, folder, stage, place, moved, stamp, removed, next, onBase, attempts);
  }

  Change inBin(long version) {
    return stage == Stage.NEW
        ? dropped()
        : new Change(id, folder, stage, place, false, null, true, null, version, attempts);
  }

  Change atStage(Stage next) {
    return new Change(id, folder, next, place, moved, stamp, removed, content, base, attempts);
  }

  Change attempted(Attempt next) {
    return withAttempts(
        Stream.concat(Stream.of(next), attempts.stream()).distinct().limit(MOST_ATTEMPTS).toList());
  }

  Change withAttempts(List<Attempt> all) {
    return new Change(id, folder, stage, place, moved, stamp, removed, content, base, all);
  }

  /** Without what the entry has become already. */
  Change lessWhatIsIn(SpaceEntry entry) {
    if (removed && entry.position().removed()) {
      return dropped();
    }
    Change left = atStage(Stage.STORED);
    left = place.equals(Place.of(entry)) ? left.restingAt(place) : left;
    return content == null && Stamp.of(entry).equals(stamp) ? left.stamped(null) : left;
  }
}
