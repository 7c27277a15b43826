package org.roleseal.ejb.gateway.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.api.wire.files.FolderPage;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.ejb.database.Paging;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.persistence.gateway.FileFilter;

/** One page of files, merged from this organisation and its partners. */
final class Listing {
  private record Found(OrganisationId origin, FoundFile file) {
    FileFilter.Position position() {
      return positionOf(file);
    }
  }

  private final List<Found> found = new ArrayList<>();
  private final List<String> unreachable = new ArrayList<>();

  /** A partner that answered with other files could fill every page. */
  static boolean belongs(FoundFile file, FileSelection selection) {
    FileFilter.Position after = Catalogue.cursor(selection);
    return (selection.prefix() == null || file.name().startsWith(selection.prefix()))
        && (selection.name() == null || file.name().equals(selection.name()))
        && (selection.id() == null || file.id().equals(selection.id()))
        && (after == null || positionOf(file).compareTo(after) > 0);
  }

  void add(OrganisationId origin, List<FoundFile> files) {
    files.forEach(file -> found.add(new Found(origin, file)));
  }

  void miss(Partner partner) {
    unreachable.add(partner.name());
  }

  /** Where several organisations have files in one folder, it is still one folder. */
  FolderPage folderPage(Boards boards, FileSelection selection) {
    Set<String> seen = new HashSet<>();
    found.sort(Comparator.comparing(Found::position));
    found.removeIf(
        row ->
            selection.folderOf(row.file().name()).filter(folder -> !seen.add(folder)).isPresent());
    FilePage page = page(boards);
    return new FolderPage(
        page.items().stream().flatMap(file -> selection.folderOf(file.name()).stream()).toList(),
        page.items().stream().filter(file -> selection.folderOf(file.name()).isEmpty()).toList(),
        page.next(),
        page.unreachable());
  }

  boolean isEmpty() {
    return found.isEmpty();
  }

  List<String> unreachable() {
    return unreachable.stream().sorted().toList();
  }

  FilePage page(Boards boards) {
    List<Found> rows = found.stream().sorted(Comparator.comparing(Found::position)).toList();
    Page<FileInfo> page =
        Paging.page(
            rows,
            fitting(rows),
            row -> List.of(row.file().name(), row.file().id(), Long.toString(row.file().version())),
            row -> Catalogue.describe(boards, row.origin(), row.file()));
    return new FilePage(page.items(), page.next(), unreachable());
  }

  /** How many of the first rows make a page. */
  private static int fitting(List<Found> rows) {
    int roles = 0;
    for (int count = 0; count < Math.min(rows.size(), Paging.PAGE_SIZE); count++) {
      roles += rows.get(count).file().policy().values().stream().mapToInt(List::size).sum();
      if (roles > FilePage.MAX_ROLES) {
        return Math.max(1, count);
      }
    }
    return Paging.PAGE_SIZE;
  }

  private static FileFilter.Position positionOf(FoundFile file) {
    return new FileFilter.Position(Bytes.utf8(file.name()), file.id(), file.version());
  }
}
