package org.roleseal.client.folders;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Stored;
import org.roleseal.client.entries.SeenEntries;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.Changes;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.LocalAttributes;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpaceFiles;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.client.writing.SpaceWriter;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Position;

/**
 * Stores one file under a path in a space, unless that would bury a version which the caller lacks.
 */
public final class SpacePut {
  private final OpenSpace space;
  private final SpaceWriter writer;
  private final SpacePath path;
  private final @Nullable Long expected;
  private final @Nullable SpaceEntry there;

  /**
   * @param expected the version to replace, or 0 for a new file. If it is null, the latest version
   *     is replaced unless this device has fetched or stored only an earlier one
   */
  public SpacePut(Session session, String name, @Nullable Long expected) throws IOException {
    path = SpacePath.parse(name);
    if (path.isRoot() || name.endsWith("/")) {
      throw new RolesealException.Invalid(
          Names.quote(name) + " is a folder: give the file a name in it.");
    } else if (expected != null && expected < 0) {
      throw new RolesealException.Invalid(
          "No file has version " + expected + ": give the one to replace, or 0 for a new file.");
    }
    this.expected = expected;
    space = OpenSpace.at(session, path);
    writer = new SpaceWriter(session, space);
    there = space.tree().find(path).orElse(null);
    if (there != null && there.isFolder()) {
      throw new RolesealException.Invalid(
          Names.quote(there.path())
              + " is a folder: end the name with a slash to store the file in it.");
    }
    checkExpected();
  }

  public Stored store(SourceFile source, Progress progress) throws IOException {
    Meter meter = Meter.hashing(space.session(), progress);
    Attributes attributes =
        LocalAttributes.of(source, path.name(), there != null && there.attributes().executable());
    Stored stored;
    if (there == null) {
      stored =
          new Stored(
              writer.create(space.changes().mkdirs(path.parent()), attributes, source, meter),
              false);
    } else if (!writer.isSame(there, source, meter)) {
      checkHeld(there);
      stored = new Stored(writer.replace(there, attributes, source, meter), false);
    } else {
      attributes =
          new Attributes(there.name(), there.attributes().modified(), attributes.executable());
      if (!attributes.equals(there.attributes())) {
        space.changes().apply(List.of(Changes.Change.move(there, there.parent(), attributes)));
      }
      stored = new Stored(new SpaceFiles(space.session()).latest(space, there), true);
    }
    FolderMemory.noteOne(space.session(), source.path(), stored.file(), attributes, meter);
    return stored;
  }

  public FileInfo store(InputStream plaintext) throws IOException {
    Instant now = space.session().now();
    if (there == null) {
      Folder folder = space.changes().mkdirs(path.parent());
      return writer.store(
          folder,
          Position.newFile(space.id(), folder.id()),
          new Attributes(path.name(), now, false),
          plaintext);
    }
    checkHeld(there);
    var attributes = new Attributes(there.name(), now, there.attributes().executable());
    return writer.store(there.parent(), there.position().withNextVersion(), attributes, plaintext);
  }

  private void checkExpected() throws RolesealException {
    if (expected == null || expected == (there == null ? 0 : there.version())) {
      return;
    } else if (there == null) {
      throw new RolesealException.Conflict(
          "There is no file %s, so it has no version %d to replace: it may have been moved or removed."
              .formatted(Names.quote(path.toString()), expected));
    }
    throw conflict(there, expected == 0 ? "and is not new" : "and not version " + expected);
  }

  private void checkHeld(SpaceEntry entry) throws IOException {
    if (expected != null) {
      return;
    }
    SeenEntries seen = space.signed().seen();
    long held = seen.held(entry.id()).version();
    if (held > 0 && held < entry.version()) {
      throw conflict(entry, "and this device last had version " + held);
    } else if (held == 0 && seen.everHeld(space.nameKey().tag(entry.parent().id(), entry.name()))) {
      throw conflict(entry, "and this device last had another file of that name");
    }
  }

  private static RolesealException conflict(SpaceEntry entry, String but) {
    return new RolesealException.Conflict(
        ("Conflict: %s is at version %d, last changed by %s, %s. Get it and merge your changes, put"
                + " yours under another name, or replace it with --if-version %d.")
            .formatted(
                Names.quote(entry.path()),
                entry.version(),
                Names.quote(entry.claims().changedBy()),
                but,
                entry.version()));
  }
}
