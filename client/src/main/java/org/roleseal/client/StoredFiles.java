package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.folders.FolderMemory;
import org.roleseal.client.folders.SpacePut;
import org.roleseal.client.io.Failures;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.reading.Draft;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.LocalAttributes;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceFiles;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.client.writing.Uploader;
import org.roleseal.client.writing.Writes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;

/**
 * The files that this organisation and its partners store. A name that begins with a slash is in a
 * space, as {@link Entries} spells it.
 */
public final class StoredFiles {
  private final Session session;
  private final Lookup lookup;
  private final SpaceFiles inSpaces;

  StoredFiles(Session session) {
    this.session = session;
    lookup = new Lookup(session);
    inSpaces = new SpaceFiles(session);
  }

  /**
   * Seals and stores the stream, as the next version if the caller has a file of this name. Nothing
   * is listed unless all of it arrived. The stream is left open.
   */
  public FileInfo put(String name, Access access, InputStream plaintext) throws IOException {
    return Failures.typed(() -> new Uploader(session, ownName(name), access).store(plaintext));
  }

  /**
   * As {@link #put(String, Access, InputStream)}, for a file. If a large one is cut off, the same
   * call goes on where it stopped, in this process or another, unless the file has changed.
   */
  public FileInfo put(String name, Access access, Path source, Progress progress)
      throws IOException {
    return Failures.typed(
        () -> {
          Uploader uploader = new Uploader(session, ownName(name), access);
          SourceFile file = SourceFile.at(source);
          return uploader.store(file, Meter.hashing(session, progress));
        });
  }

  /**
   * Stores a file in a space, with its time of change and its executable flag, and makes the
   * folders above it. It resumes as an own file does, and adds no version if the content is
   * unchanged.
   *
   * @throws RolesealException.Conflict if the file has a later version than this device last
   *     fetched or stored
   */
  public Stored put(String name, Path source, Progress progress) throws IOException {
    return Failures.typed(
        () -> new SpacePut(session, name, null).store(SourceFile.at(source), progress));
  }

  /** The same, but only in place of this version or, for 0, as a new file. */
  public Stored put(String name, long ifVersion, Path source, Progress progress)
      throws IOException {
    return Failures.typed(
        () -> new SpacePut(session, name, ifVersion).store(SourceFile.at(source), progress));
  }

  /** As {@link #put(String, Path, Progress)}, for a stream, which always adds a version. */
  public FileInfo put(String name, InputStream plaintext) throws IOException {
    return Failures.typed(() -> new SpacePut(session, name, null).store(plaintext));
  }

  /** The same, but only in place of this version or, for 0, as a new file. */
  public FileInfo put(String name, long ifVersion, InputStream plaintext) throws IOException {
    return Failures.typed(() -> new SpacePut(session, name, ifVersion).store(plaintext));
  }

  /** Describes how a version that {@code put} stored changed who reads its name. */
  public Write describe(FileInfo stored) throws IOException {
    return stored.space() != null
        ? new Write(stored, null, List.of(), false, false, List.of())
        : Failures.typed(() -> Writes.of(session, stored));
  }

  /**
   * The own files that the caller may see whose names begin with the prefix, which may be empty; or
   * all the files below a folder in a space, which fails if an entry there is set aside.
   */
  public FileListing list(String prefix) throws IOException {
    return SpacePath.isOne(prefix)
        ? new FileListing(OpenSpace.run(session, prefix, SpaceFiles::below), List.of())
        : lookup.under(prefix);
  }

  /**
   * The one file of this id or, failing that, of this name; among several, the caller's own. It is
   * refused if this device has written or opened a later version than the gateway gives.
   */
  public FileInfo find(String nameOrId) throws IOException {
    if (SpacePath.isOne(nameOrId)) {
      return Failures.typed(() -> inSpaces.find(nameOrId));
    }
    FileInfo listed = lookup.find(nameOrId);
    return listed.space() == null
        ? lookup.latest(listed)
        : Failures.typed(() -> inSpaces.latest(listed));
  }

  /** The same as {@code open(find(nameOrId))}. */
  public Plaintext get(String nameOrId) throws IOException {
    return open(find(nameOrId));
  }

  /**
   * Opens a listed file, having checked that its owner wrote it under this name, id and version, or
   * an editor of its space for this entry and version.
   */
  public Plaintext open(FileInfo file) throws IOException {
    return Failures.typed(
        () -> {
          try (OpenedVersion version = new VersionOpener(session).open(file)) {
            return fetched(file, new Plaintext(version.plaintext(), version.writer(), true));
          }
        });
  }

  /**
   * Opens some bytes of a file, counting from 0 and with both ends. A range that passes the end
   * stops there. It has the guarantees of {@link #channel}.
   */
  public Plaintext open(FileInfo file, long first, long last) throws IOException {
    if (first < 0 || last < first) {
      throw new RolesealException.Invalid(
          "A range cannot run from " + first + " to " + last + ": count up from 0.");
    }
    return Failures.typed(
        () -> {
          try (OpenedVersion version = new VersionOpener(session).open(file)) {
            return new Plaintext(version.channel().range(first, last), version.writer(), true);
          }
        });
  }

  /**
   * Opens a file for reading anywhere, fetching only the pieces of 1 MiB that are read. Each byte,
   * and the size, is what the writer signed.
   */
  public SeekableByteChannel channel(FileInfo file) throws IOException {
    return Failures.typed(
        () -> {
          try (OpenedVersion version = new VersionOpener(session).open(file)) {
            inSpaces.hold(file, Optional.empty());
            return version.channel();
          }
        });
  }

  /**
   * Writes a file to the target, which is replaced by an owner-only file once all of it is
   * verified. If it is cut off, the same call goes on where it stopped, in this process or another.
   *
   * <p>The latest version of a file in a space gets back its time of change and its executable
   * flag.
   *
   * @return who signed it
   */
  public Writer download(FileInfo file, Path target, Progress progress) throws IOException {
    if (Files.isDirectory(target)) {
      throw new RolesealException.Invalid(
          Names.quote(target.toString()) + " is a folder: name a file to write.");
    }
    return Failures.typed(
        () -> {
          Optional<Attributes> attributes = inSpaces.attributesOf(file);
          Meter meter =
              file.space() == null ? Meter.of(progress) : Meter.hashing(session, progress);
          Writer writer =
              Draft.download(
                  session.folder(), target, () -> new VersionOpener(session).open(file), meter);
          inSpaces.hold(file, meter.hashIfKept());
          if (attributes.isPresent()) {
            LocalAttributes.apply(attributes.get(), target);
            FolderMemory.noteOne(session, target, file, attributes.get(), meter);
          }
          return writer;
        });
  }

  /**
   * The age file as it is. Its writer and its content are checked; its name cannot be checked
   * without opening it.
   */
  public InputStream sealed(FileInfo file) throws IOException {
    return Failures.typed(() -> new VersionOpener(session).sealed(file));
  }

  /** Moves a file to the {@link Bin}, with every version. */
  public void remove(FileInfo file) throws IOException {
    if (file.space() != null) {
      Failures.typed(() -> inSpaces.remove(file));
      return;
    } else if (!file.originId().equals(session.account().organisationId())) {
      throw new RolesealException.NotAllowed(
          Names.quote(file.name())
              + " is stored by "
              + Names.quote(file.origin())
              + ": ask its owner to remove it.");
    }
    session.gateway().remove(file.id());
  }

  private Plaintext fetched(FileInfo file, Plaintext content) throws IOException {
    return Failures.closingOnFailure(
        content,
        () -> {
          inSpaces.hold(file, Optional.empty());
          return content;
        });
  }

  private static String ownName(String name) throws RolesealException {
    if (SpacePath.isOne(name)) {
      throw new RolesealException.Invalid(
          Names.quote(name) + " is in a space, which decides who reads it: name no roles.");
    }
    return name;
  }
}
