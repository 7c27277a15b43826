package org.roleseal.client.folders;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;

/**
 * Which folder of a space a local folder is a copy of, and what each of its files held when it was
 * last the same at both ends.
 */
final class FolderPair {
  /**
   * One local file.
   *
   * @param id of its entry, wherever that is by now
   * @param stored the mark of the version that it held
   * @param content the mark of its bytes
   */
  record Seen(String id, long version, String stored, String content, boolean executable) {}

  /**
   * The form on disk. The place and the path say how runs have named the folder, so that it is
   * found again after a colleague has moved or removed it.
   */
  record Saved(
      @Nullable String folderId,
      @Nullable String place,
      @Nullable String path,
      Map<String, Seen> files) {}

  private final MemoryMarks marks;
  private final Map<String, Seen> files;
  private @Nullable String folderId;
  private @Nullable String place;
  private @Nullable String path;
  private boolean changed;

  FolderPair(MemoryMarks marks, Saved saved) {
    this.marks = marks;
    files = new HashMap<>(saved.files());
    folderId = saved.folderId();
    place = saved.place();
    path = saved.path();
  }

  synchronized @Nullable String folderId() {
    return folderId;
  }

  /** The files stay, so that a stale one is not taken for new in a folder of the same name. */
  synchronized void pairWith(String id) {
    changed |= !id.equals(folderId);
    folderId = id;
  }

  synchronized boolean isNamed(@Nullable String otherPlace, String otherPath) {
    return otherPath.equals(path) || (otherPlace != null && otherPlace.equals(place));
  }

  synchronized void name(@Nullable String newPlace, String newPath) {
    String kept = newPlace == null && newPath.equals(path) ? place : newPlace;
    changed |= !Objects.equals(kept, place) || !newPath.equals(path);
    place = kept;
    path = newPath;
  }

  synchronized Optional<Seen> seen(Path file) {
    return Optional.ofNullable(files.get(key(marks, file)));
  }

  /** Notes that the local file has the content of this version. */
  void note(Path file, FileInfo version, Attributes attributes, Bytes hash) {
    String stored =
        marks.version(version.id(), version.version(), version.size(), attributes.modified());
    note(
        file,
        new Seen(
            version.id(), version.version(), stored, marks.content(hash), attributes.executable()));
  }

  synchronized void note(Path file, Seen seen) {
    changed |= !seen.equals(files.put(key(marks, file), seen));
  }

  synchronized void forget(Path file) {
    changed |= files.remove(key(marks, file)) != null;
  }

  synchronized void forgetAll() {
    files.clear();
    folderId = null;
    changed = true;
  }

  /** A name that is free again may be given to an unrelated file. */
  synchronized void keepOnly(Set<String> keys) {
    changed |= files.keySet().retainAll(keys);
  }

  boolean hasContent(Seen seen, Bytes hash) {
    return seen.content().equals(marks.content(hash));
  }

  boolean hasVersion(Seen seen, SpaceEntry entry) {
    return seen.stored()
        .equals(
            marks.version(
                entry.id(), entry.version(), entry.size(), entry.attributes().modified()));
  }

  synchronized boolean isChanged() {
    return changed;
  }

  synchronized Saved save() {
    changed = false;
    return new Saved(folderId, place, path, Map.copyOf(files));
  }

  static String key(MemoryMarks marks, Path file) {
    return marks.local(Names.nfc(LocalNames.of(file).orElse("")));
  }
}
