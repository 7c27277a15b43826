package org.roleseal.ejb.gateway.files;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.api.wire.files.WriteResults;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.gateway.spaces.Trees;
import org.roleseal.ejb.limits.HeapShare;
import org.roleseal.ejb.limits.StoredHeaders;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.FileIndex;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.VersionEntity;
import org.roleseal.persistence.store.Store;

/** This organisation's own stored files, for a reader here or at a partner. */
@ApplicationScoped
public class Catalogue {
  @Inject private FileRecords files;
  @Inject private FileIndex index;
  @Inject private Entries entries;
  @Inject private Store store;
  @Inject private PartnerViews views;
  @Inject private StoreTasks tasks;
  @Inject private SpaceRights rights;
  @Inject private Trees trees;

  static FileFilter.@Nullable Position cursor(FileSelection selection) {
    List<String> after = Paging.key(selection.after(), 3);
    if (!after.getLast().matches("\\d{0,18}")) {
      throw Refusal.invalid("The parameter 'after' must be the 'next' of the page before.");
    }
    return selection.after() == null
        ? null
        : new FileFilter.Position(
            Bytes.utf8(after.getFirst()), after.get(1), Long.parseLong("0" + after.getLast()));
  }

  /** Searches the files that the caller may see, or all files if {@code sight} is null. */
  public List<FoundFile> search(FileFilter.@Nullable Sight sight, FileSelection selection) {
    if (selection.limit() < 1 || selection.limit() > Paging.FETCH) {
      throw Refusal.invalid("A search's limit is from 1 to " + Paging.FETCH + ".");
    }
    String id = selection.id();
    String spaceId = id == null ? null : files.spaceOf(id).orElse(null);
    if (id == null || spaceId == null) {
      return inSight(sight, selection);
    } else if (trees.isInBin(spaceId, id)) {
      return List.of();
    }
    return sight == null
        ? inSight(null, selection)
        : rights.within(sight, spaceId).map(its -> inSight(its, selection)).orElse(List.of());
  }

  private List<FoundFile> inSight(FileFilter.@Nullable Sight sight, FileSelection selection) {
    FileFilter.Position position = cursor(selection);
    FileFilter filter =
        new FileFilter(
            sight,
            selection.prefix(),
            selection.name(),
            selection.id(),
            position,
            selection.containing());
    if (selection.oneLevel()) {
      return entries.ofLatest(FolderScan.of(index, filter, selection));
    }
    return selection.fromVersion() == null
        ? entries.ofLatest(index.search(filter, selection.limit()))
        : entries.ofVersions(
            index.searchVersions(filter, selection.fromVersion(), selection.limit()));
  }

  /** Gives the same refusal whether the file is missing or the caller may not see it. */
  public FoundFile find(FileFilter.@Nullable Sight sight, String id) {
    return search(sight, new FileSelection(null, null, Ids.parse(id, "a file"), null, null, 1))
        .stream()
        .findAny()
        .orElseThrow(Catalogue::noSuchFile);
  }

  /** Reads the stanza from the header that is now stored for this version. */
  RoleStanza stanza(VersionEntity version) {
    try {
      Download stored = open(version.objectId(), Piece.HEADER, null);
      try (InputStream header = stored.bytes();
          HeapShare.Loan _ = StoredHeaders.toRead(stored.length())) {
        return HeaderChecks.stanzaOf(Bytes.of(header.readNBytes(Header.MAX_LENGTH)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Download open(String object, Piece piece, @Nullable ByteRange range) throws IOException {
    Optional<Bytes> waiting = piece == Piece.HEADER ? tasks.settle(object) : Optional.empty();
    if (waiting.isPresent()) {
      return new Download(waiting.get().length(), 0, waiting.get().stream());
    }
    try {
      Store.Content content = store.read(object, piece, range);
      return new Download(content.length(), content.start(), content.bytes());
    } catch (NoSuchFileException e) {
      throw files.versionStoredAs(object).isEmpty()
          ? noSuchFile()
          : Refusal.damaged(
              "The store has lost this file's " + piece.path() + ": tell its operator.");
    }
  }

  FileInfo describe(Epoch epoch, FileEntity file) {
    return describe(epoch, List.of(file)).getFirst();
  }

  List<FileInfo> describe(Epoch epoch, List<FileEntity> found) {
    Boards boards = views.boards(epoch);
    return entries.ofLatest(found).stream()
        .map(file -> describe(boards, epoch.organisation(), file))
        .toList();
  }

  /** What became of some writes, with each file as it is afterwards. */
  WriteResults describeAll(Epoch epoch, List<Attempt<FileEntity>> outcomes) {
    Iterator<FileInfo> stored = describe(epoch, Attempt.passed(outcomes)).iterator();
    return new WriteResults(
        outcomes.stream()
            .map(Attempt::refusal)
            .map(
                refusal ->
                    refusal == null
                        ? new WriteResults.WriteResult(stored.next(), null)
                        : new WriteResults.WriteResult(null, refusal.problem()))
            .toList());
  }

  static FileInfo describe(Boards boards, OrganisationId origin, FoundFile file) {
    return new FileInfo(
        file.id(),
        file.name(),
        boards.nameOf(origin),
        origin.toString(),
        file.owner(),
        file.ownerId(),
        file.version(),
        file.size(),
        file.written(),
        file.expires(),
        boards.describe(file.parsedPolicy()),
        file.recalled(),
        file.recalledByAdministrator(),
        file.sharedAgain(),
        file.handOvers().isEmpty() ? null : file.handOvers(),
        file.restoration(),
        file.space());
  }

  public static Refusal noSuchFile() {
    return Refusal.notFound(
        "There is no such file among those that you may read: list them to see their names.");
  }
}
