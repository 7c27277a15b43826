package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.AtomicFiles;
import org.roleseal.client.io.Failures;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Meter;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.Attributes;

/**
 * What this device last saw of one space in each local folder. The profile has a document for each
 * such folder, so a run on a part of a tree knows what a run on all of it saw. The documents hold
 * ids and keyed hashes, and no name.
 */
public final class FolderMemory implements AutoCloseable {
  private static final String FOLDER = "folders";
  private static final Duration SAVE_EVERY = Duration.ofSeconds(10);

  /** One local folder may be stored in several places. */
  private record Document(int format, List<FolderPair.Saved> pairs) {}

  /**
   * Where a run expects a folder in the space.
   *
   * @param parentId null at the top of the run
   * @param foundId the folder that is there now, if any
   */
  record Expected(String path, @Nullable String parentId, @Nullable String foundId) {}

  private final Session session;
  private final MemoryMarks marks;
  private boolean forgets;
  private final Map<String, List<FolderPair>> loaded = new HashMap<>();
  private Instant nextSave;

  /** If it forgets, each folder that is asked for starts as if it had never been seen. */
  FolderMemory(Session session, String spaceId, boolean forgets) throws IOException {
    this.session = session;
    this.forgets = forgets;
    marks = new MemoryMarks(session.device().withKeys().secret(), spaceId);
    nextSave = session.now().plus(SAVE_EVERY);
  }

  /** The failure for a file or folder that is remembered, and of which the space knows nothing. */
  static RolesealException lostEntry() {
    return new RolesealException.Damaged(
        "The space has no trace of what this was a copy of. If its server was restored, add"
            + " --forget; otherwise tell an administrator.");
  }

  /** From now on, each folder that is asked for starts as if it had never been seen. */
  synchronized void forget() {
    forgets = true;
  }

  /** The pair of a local folder that exists. It is a new one if none is remembered. */
  synchronized FolderPair pair(Path local, Expected expected) throws IOException {
    String place = placeOf(expected);
    String path = marks.path(expected.path());
    List<FolderPair> pairs = pairsOf(local);
    FolderPair pair =
        among(pairs, expected)
            .orElseGet(
                () -> new FolderPair(marks, new FolderPair.Saved(null, null, null, Map.of())));
    pairs.removeIf(one -> one.equals(pair) || one.isNamed(place, path));
    pairs.add(pair);
    pair.name(place, path);
    if (forgets) {
      pair.forgetAll();
    }
    return pair;
  }

  /** As {@link #pair}, but it changes nothing. */
  synchronized Optional<FolderPair> remembered(Path local, Expected expected) throws IOException {
    return forgets ? Optional.empty() : among(pairsOf(local), expected);
  }

  /**
   * Notes that one file was stored or fetched by itself, which is how a conflict is settled. It
   * counts only in a folder that is remembered already.
   */
  public static void noteOne(
      Session session, Path file, FileInfo version, Attributes attributes, Meter meter)
      throws IOException {
    Bytes hash = meter.hashIfKept().orElse(null);
    if (hash == null || !Files.isRegularFile(file)) {
      return;
    }
    Path local = requireNonNull(file.toAbsolutePath().getParent());
    try (var memory = new FolderMemory(session, requireNonNull(version.space()).id(), false)) {
      String document = memory.documentOf(local);
      List<FolderPair> pairs = memory.read(document, local);
      memory.loaded.put(document, pairs);
      for (FolderPair pair : pairs) {
        if (pair.seen(file).filter(seen -> seen.id().equals(version.id())).isPresent()
            || memory.isPlaceOf(pair, file, version.name())) {
          pair.note(file, version, attributes, hash);
        }
      }
    } catch (RolesealException.Damaged e) {
      // The next run on that folder says so.
    }
  }

  private boolean isPlaceOf(FolderPair pair, Path file, String path) {
    int slash = path.lastIndexOf('/');
    return LocalNames.of(file).map(Names::nfc).equals(Optional.of(path.substring(slash + 1)))
        && pair.isNamed(null, marks.path(path.substring(0, slash)));
  }

  private Optional<FolderPair> among(List<FolderPair> pairs, Expected expected) {
    String place = placeOf(expected);
    String path = marks.path(expected.path());
    return withId(pairs, expected.foundId())
        .or(() -> pairs.stream().filter(one -> one.isNamed(place, path)).findFirst());
  }

  private @Nullable String placeOf(Expected expected) {
    return expected.parentId() == null
        ? null
        : marks.place(expected.parentId(), SpaceTargets.lastPart(expected.path()));
  }

  private List<FolderPair> pairsOf(Path local) throws IOException {
    String document = documentOf(local);
    List<FolderPair> pairs = loaded.get(document);
    if (pairs == null) {
      pairs = read(document, local);
      Set<String> present = pairs.isEmpty() ? Set.of() : keysIn(local);
      pairs.forEach(pair -> pair.keepOnly(present));
      loaded.put(document, pairs);
    }
    return pairs;
  }

  private String documentOf(Path local) throws IOException {
    return marks.local(local.toRealPath().toUri().toString());
  }

  /** A run that is killed loses only its last seconds, and finds those files again by content. */
  synchronized void saveIfDue() throws IOException {
    if (session.now().isAfter(nextSave)) {
      save();
    }
  }

  synchronized void save() throws IOException {
    for (Map.Entry<String, List<FolderPair>> one : loaded.entrySet()) {
      if (one.getValue().stream().anyMatch(FolderPair::isChanged)) {
        List<FolderPair.Saved> pairs = one.getValue().stream().map(FolderPair::save).toList();
        write(one.getKey(), new Document(ProfileFolder.FORMAT, pairs));
      }
    }
    nextSave = session.now().plus(SAVE_EVERY);
  }

  @Override
  public void close() throws IOException {
    save();
  }

  private static Optional<FolderPair> withId(List<FolderPair> pairs, @Nullable String id) {
    return pairs.stream().filter(one -> id != null && id.equals(one.folderId())).findFirst();
  }

  private List<FolderPair> read(String document, Path local) throws IOException {
    List<FolderPair> pairs = new ArrayList<>();
    try {
      session
          .folder()
          .read(FOLDER + "/" + document, Document.class)
          .ifPresent(read -> read.pairs().forEach(one -> pairs.add(new FolderPair(marks, one))));
    } catch (RolesealException.Damaged e) {
      if (!forgets) {
        throw Failures.caused(
            new RolesealException.Damaged(
                "This device's memory of %s is damaged: add --forget to start it anew."
                    .formatted(Names.quote(local.toString()))),
            e);
      }
    }
    return pairs;
  }

  private Set<String> keysIn(Path local) throws IOException {
    Set<String> keys = new HashSet<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(local)) {
      files.forEach(file -> keys.add(FolderPair.key(marks, file)));
    }
    return keys;
  }

  private void write(String document, Document content) throws IOException {
    Path folder = session.folder().subfolder(FOLDER);
    Path draft = Files.createTempFile(folder, "draft", null);
    try {
      try (FileChannel out = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        Channels.newOutputStream(out).write(Json.write(content));
        out.force(false);
      }
      AtomicFiles.replace(draft, folder.resolve(document + ProfileFolder.SUFFIX));
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
