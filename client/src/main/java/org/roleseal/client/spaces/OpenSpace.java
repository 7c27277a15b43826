package org.roleseal.client.spaces;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SignedEntries;
import org.roleseal.client.entries.SignedEntry;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.SpacePort;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;

/** A space as today's board lists it, with its keys at hand. It is safe for many threads. */
public final class OpenSpace {
  /** Work on a path in the space that it lies in. */
  @FunctionalInterface
  public interface Task<T> {
    T run(OpenSpace space, SpacePath path) throws IOException;
  }

  private final Session session;
  private final KnownSpace known;
  private final SpaceKeys keys;
  private final SignedEntries signed;

  public OpenSpace(Session session, KnownSpace known) throws IOException {
    this.session = session;
    this.known = known;
    keys = SpaceKeys.of(session, known);
    signed = new SignedEntries(session, known);
  }

  /** Runs a task on a name as a user gave it, with its failures as callers are promised them. */
  public static <T> T run(Session session, String name, Task<T> task) throws IOException {
    return Failures.typed(
        () -> {
          SpacePath path = SpacePath.parse(name);
          return task.run(at(session, path), path);
        });
  }

  /** The space that a path lies in. */
  public static OpenSpace at(Session session, SpacePath path) throws IOException {
    return new OpenSpace(
        session, new SpaceBoards(session).named(path.organisation(), path.space()));
  }

  /** The space of a file that is in one. */
  public static OpenSpace of(Session session, FileInfo file) throws IOException {
    return withId(session, file.originId(), requireNonNull(file.space()).id());
  }

  public static OpenSpace withId(Session session, String originId, String spaceId)
      throws IOException {
    return new OpenSpace(session, new SpaceBoards(session).withId(originId, spaceId));
  }

  public Session session() {
    return session;
  }

  public KnownSpace known() {
    return known;
  }

  public String id() {
    return known.id();
  }

  public Folder root() {
    return new Folder(id(), known.path(), false);
  }

  /** A folder whose path does not matter, and which therefore has the space's. */
  public Folder folderWithId(String id) {
    return new Folder(id, known.path(), false);
  }

  public SignedEntries signed() {
    return signed;
  }

  public Tree tree() {
    return new Tree(this);
  }

  public Changes changes() {
    return new Changes(this);
  }

  public SpaceBin bin() {
    return new SpaceBin(this);
  }

  public NameKey nameKey() throws IOException {
    return keys.nameKey(known);
  }

  /** Refuses a caller who does not edit, and a space that cannot be changed. */
  public SigningKey editorKey() throws IOException {
    known.checkWritable();
    return keys.editorKey(known);
  }

  /** The same in an archived space too, whose headers still follow who reads it. */
  public SigningKey editorKeyForHeaders() throws IOException {
    return keys.editorKey(known);
  }

  public Entry sign(Position position, Attributes attributes) throws IOException {
    return Entry.sign(editorKey(), nameKey(), position, attributes);
  }

  /**
   * An entry's latest version under its path, with no request; a folder has version 0. Its writer
   * and time are those of the entry's last change, and its policy is the space's.
   */
  public FileInfo fileOf(SpaceEntry entry) {
    SpaceEntry.Claims claims = entry.claims();
    return new FileInfo(
        entry.id(),
        entry.path(),
        known.originName(),
        known.originId(),
        known.space().name(),
        id(),
        entry.version(),
        claims.size(),
        claims.changed(),
        null,
        known.readers(),
        claims.recalled(),
        false,
        false,
        null,
        null,
        new FileInfo.InSpace(id(), claims.changedBy(), ""));
  }

  /**
   * Notes that this device has fetched or stored a version, and so may replace it.
   *
   * @param hash of its whole content, if that is known
   */
  public void hold(FileInfo file, Optional<Bytes> hash) throws IOException {
    signed.seen().hold(file.id(), file.version(), hash);
  }

  SpacePort port() {
    return session.gateway().spaces();
  }

  /** Empty if its box does not open, or does not fit its tag. */
  Optional<Attributes> attributesOf(Entry entry) throws IOException {
    NameKey names = nameKey();
    try {
      return Optional.of(names.attributesOf(entry));
    } catch (DamagedException | InvalidInputException e) {
      return Optional.empty();
    }
  }

  Optional<SpaceEntry> named(Folder parent, SignedEntry one) throws IOException {
    return attributesOf(one.entry())
        .map(
            attributes ->
                new SpaceEntry(
                    parent, one.position(), attributes, SpaceEntry.Claims.of(one.listed())));
  }

  static BadEntry unreadable(SignedEntry one) {
    return new BadEntry(one.id(), one.position().parentId(), BadEntry.Kind.UNREADABLE);
  }
}
