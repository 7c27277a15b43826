package org.roleseal.client.folders;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_EXECUTE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.Held;
import org.roleseal.client.entries.SeenEntries;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.spaces.LocalAttributes;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;

/** A file in a local copy of a space's folder, held against what this device last saw there. */
final class LocalFile {
  private final SourceFile source;
  private final FolderPair pair;
  private final FolderPair.@Nullable Seen seen;
  private @Nullable Bytes hash;

  LocalFile(SourceFile source, FolderPair pair) {
    this.source = source;
    this.pair = pair;
    seen = pair.seen(source.path()).orElse(null);
  }

  SourceFile source() {
    return source;
  }

  /** The entry that it was last a copy of. */
  Optional<String> entryId() {
    return Optional.ofNullable(seen).map(FolderPair.Seen::id);
  }

  boolean isCopyOf(SpaceEntry entry) {
    return seen != null && seen.id().equals(entry.id());
  }

  /** Whether it was last a copy of the entry's latest version, so that an edit follows that. */
  boolean follows(SpaceEntry entry) {
    return seen != null && pair.hasVersion(seen, entry);
  }

  boolean isUnedited(Meter meter) throws IOException {
    return seen != null && pair.hasContent(seen, hash(meter));
  }

  /**
   * Whether it is unedited, and the entry has taken the place of what it holds. A space that was
   * restored may have lost that version instead, and then this may be its only copy.
   */
  boolean isOutdatedBy(SpaceEntry entry, Meter meter) throws IOException {
    return seen != null
        && (!isCopyOf(entry) || entry.version() > seen.version())
        && isUnedited(meter);
  }

  /** Whether the device knows, from any folder, that this is the entry's latest content. */
  boolean isKnownAs(OpenSpace space, SpaceEntry entry, Meter meter) throws IOException {
    SeenEntries known = space.signed().seen();
    Held held = known.held(entry.id());
    return source.size() == entry.size()
        && held.version() == entry.version()
        && known.mark(entry.id(), entry.version(), hash(meter)).equals(held.mark());
  }

  /** On a file system without the flag, it is what it was last in the space. */
  boolean isExecutable(boolean otherwise) throws IOException {
    return LocalAttributes.of(source, "-", seen == null ? otherwise : seen.executable())
        .executable();
  }

  /** The flag for both ends: the local one if that was changed here, and else the stored one. */
  boolean mergedFlag(SpaceEntry entry) throws IOException {
    boolean stored = entry.attributes().executable();
    boolean local = isExecutable(stored);
    boolean changedHere = seen != null && local != seen.executable();
    return changedHere ? local : stored;
  }

  void setExecutable(boolean executable) throws IOException {
    if (isExecutable(executable) == executable) {
      return;
    }
    var posix = Files.getFileAttributeView(source.path(), PosixFileAttributeView.class);
    if (posix != null) {
      Set<PosixFilePermission> permissions = new HashSet<>(posix.readAttributes().permissions());
      if (executable) {
        permissions.add(OWNER_EXECUTE);
      } else {
        permissions.removeAll(Set.of(OWNER_EXECUTE, GROUP_EXECUTE, OTHERS_EXECUTE));
      }
      posix.setPermissions(permissions);
    }
  }

  boolean matches(OpenedVersion version, Meter meter) throws IOException {
    boolean same = version.matches(source, meter);
    if (same) {
      hash = meter.hash();
    }
    return same;
  }

  /**
   * Notes that it was stored as this version. Its own flag is remembered, so that a colleague's
   * change of the flag is not undone before it has been fetched.
   */
  void note(FileInfo version, Attributes stored, Bytes content) throws IOException {
    var here = new Attributes(stored.name(), stored.modified(), isExecutable(stored.executable()));
    pair.note(source.path(), version, here, content);
  }

  Bytes hash(Meter meter) throws IOException {
    if (hash == null) {
      hash = meter.hashOf(source);
    }
    return hash;
  }

  FolderPair pair() {
    return pair;
  }

  RolesealException conflictWith(SpaceEntry entry) {
    String cause =
        isCopyOf(entry)
            ? "it was edited here, and %s is now at version %d, last changed by %s"
            : "it differs from %s, and is not known to follow its version %d, last changed by %s";
    return new RolesealException.Conflict(
        ("This is a conflict, and both are kept: "
                + cause
                + ". To keep yours, put this file by itself with --if-version %2$d. To take theirs,"
                + " get that one by itself.")
            .formatted(
                Names.quote(entry.path()),
                entry.version(),
                Names.quote(entry.claims().changedBy())));
  }
}
