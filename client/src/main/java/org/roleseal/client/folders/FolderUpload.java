package org.roleseal.client.folders;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.FolderReport;
import org.roleseal.client.RolesealException;
import org.roleseal.client.folders.FolderAccess.NameState;
import org.roleseal.client.io.Step;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.client.writing.SealerCache;
import org.roleseal.client.writing.Uploader;
import org.roleseal.crypto.naming.Names;

/** Stores the files below a folder that differ from the caller's own, in content or in access. */
public final class FolderUpload {
  /** How a local file compares with the stored one. */
  private enum Content {
    SAME,
    CHANGED,
    UNKNOWN
  }

  private record Candidate(SourceTree.Entry entry, NameState state, BatchedWrites writes) {}

  private final Session session;
  private final SealerCache sealers;
  private final FolderAccess access;
  private final ContentIndex index;
  private final ContentMarks marks;
  private final FolderRun run;

  private FolderUpload(
      Session session,
      SealerCache sealers,
      FolderAccess access,
      ContentIndex index,
      FolderRun run) {
    this.session = session;
    this.sealers = sealers;
    this.access = access;
    this.index = index;
    this.run = run;
    marks = new ContentMarks(session, index);
  }

  public static FolderReport store(
      Session session, Source source, String prefix, Access given, FolderRun run)
      throws IOException {
    SealerCache sealers = new SealerCache(session, given);
    sealers.current();
    List<SourceTree.Entry> found =
        SourceTree.scan(source, prefix, session.folder().profiles(), run);
    List<FileInfo> stored = session.gateway().filesAtHome(prefix);
    List<SourceTree.Entry> entries = withFullNames(found, stored, source.folder(), prefix);
    List<String> names = entries.stream().map(SourceTree.Entry::name).toList();
    FolderAccess access = new FolderAccess(session, given, prefix, stored, names);
    ContentIndex index = new ContentIndex(session, prefix, stored);
    try (index) {
      FolderUpload upload = new FolderUpload(session, sealers, access, index, run);
      run.inBatches(entries, SourceTree.Entry::name, entry -> entry.file().size(), upload::store);
    } catch (IOException e) {
      run.stop(e);
    }
    return run.report(prefix, List.of());
  }

  /** Gives a local file its stored name back, if a download had to shorten that name. */
  private static List<SourceTree.Entry> withFullNames(
      List<SourceTree.Entry> entries, List<FileInfo> stored, Path folder, String prefix) {
    Map<String, String> full = new HashMap<>();
    for (FileInfo file : stored) {
      if (file.name().startsWith(prefix)) {
        String local = LongNames.fitting(folder, file.name().substring(prefix.length()));
        full.put(Names.nfc(prefix + local), file.name());
      }
    }
    return entries.stream()
        .map(one -> new SourceTree.Entry(full.getOrDefault(one.name(), one.name()), one.file()))
        .toList();
  }

  private void store(List<SourceTree.Entry> batch) throws IOException {
    marks.learn(
        batch.stream().flatMap(entry -> Stream.ofNullable(access.own(entry.name()))).toList());
    BatchedOpens opens = new BatchedOpens(session, run);
    BatchedWrites writes = new BatchedWrites(session, run);
    for (SourceTree.Entry entry : batch) {
      opens.begin(entry.name(), entry.file().size(), meter -> store(entry, writes, meter));
    }
    opens.finish();
    writes.finish();
  }

  private Optional<BatchedOpens.Wanted> store(
      SourceTree.Entry entry, BatchedWrites writes, Meter meter) throws IOException {
    Candidate one = new Candidate(entry, access.of(entry.name()), writes);
    Optional<Content> content = compareUnopened(one, meter);
    if (content.isPresent()) {
      storeOrSkip(one, content.get(), meter);
      return Optional.empty();
    }
    return Optional.of(
        new BatchedOpens.Wanted(
            requireNonNull(one.state().latest()),
            (opening, then) -> storeOrSkip(one, compare(opening, entry, then), then)));
  }

  /** Empty if only opening the stored version can tell. */
  private Optional<Content> compareUnopened(Candidate one, Meter meter) throws IOException {
    FileInfo old = one.state().latest();
    SourceFile local = one.entry().file();
    if (old == null || !one.state().dependsOnContent() || isPast(old)) {
      return Optional.of(Content.UNKNOWN);
    } else if (old.size() != local.size()) {
      return Optional.of(Content.CHANGED);
    } else if (index.knows(old)) {
      boolean same = index.versionIn(local, old, meter).equals(Optional.of(old.version()));
      return Optional.of(same ? Content.SAME : Content.CHANGED);
    }
    return old.recalledByAdministrator() ? Optional.of(Content.UNKNOWN) : Optional.empty();
  }

  private Content compare(Step<OpenedVersion> opening, SourceTree.Entry entry, Meter meter)
      throws IOException {
    try (OpenedVersion version = opening.run()) {
      if (version.matches(entry.file(), meter)) {
        index.note(version.file(), meter);
        return Content.SAME;
      }
      return Content.CHANGED;
    } catch (RolesealException.NotAllowed
        | RolesealException.NotFound
        | RolesealException.Damaged e) {
      return Content.UNKNOWN;
    }
  }

  private void storeOrSkip(Candidate one, Content content, Meter meter) throws IOException {
    NameState state = one.state();
    String exception = state.exception();
    if (exception == null && content == Content.SAME) {
      run.unchanged(requireNonNull(state.latest()));
    } else if (exception == null) {
      upload(one, sealers, meter);
    } else if (content != Content.CHANGED) {
      meter.skipRest(one.entry().file().size());
      run.leftAlone(one.entry().name(), exception);
    } else if (state.narrower() != null) {
      upload(one, new SealerCache(session, state.narrower()), meter);
    } else {
      throw new RolesealException.Conflict(
          "It has changed here, but the stored file "
              + exception
              + ": put it by itself, for those who should read it.");
    }
  }

  private void upload(Candidate one, SealerCache with, Meter meter) throws IOException {
    SourceTree.Entry entry = one.entry();
    Uploader uploader = new Uploader(session, entry.name(), with);
    one.writes()
        .store(
            entry.name(),
            entry.file().size(),
            meter,
            uploader.seal(one.state().latest(), entry.file(), meter),
            () -> uploader.store(entry.file(), meter),
            file -> {
              index.note(file, meter);
              run.stored(access.outcome(file, one.state()));
            });
  }

  /**
   * Whether this device has seen a later version. Being equal to an outdated one does not make the
   * local file unchanged.
   */
  private boolean isPast(FileInfo old) throws IOException {
    return new LastSeenStore(session).own(old.name()).read().isPast(old.id(), old.version());
  }
}
