package org.roleseal.ejb.gateway.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.crypto.Bytes;
import org.roleseal.persistence.gateway.FileEntity;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.FileIndex;

/** Finds what lies directly in a folder, and jumps over its subfolders however full they are. */
final class FolderScan {
  /** Where the next name may well begin another large folder, most of a long batch is wasted. */
  private static final int SHORT_BATCH = 16;

  private FolderScan() {}

  /** The folder's own files, and the first file of each of its subfolders. */
  static List<FileEntity> of(FileIndex files, FileFilter filter, FileSelection selection) {
    Map<String, FileEntity> found = new LinkedHashMap<>();
    FileFilter.Position after = filter.after() == null ? null : past(filter.after(), selection);
    int batch = SHORT_BATCH;
    while (found.size() < selection.limit()) {
      List<FileEntity> some = files.search(filter.from(after), batch);
      some.forEach(file -> found.putIfAbsent(entry(selection, file.name(), file.id()), file));
      if (some.size() < batch) {
        break;
      }
      FileEntity last = some.getLast();
      after = past(last.position(), selection);
      batch = selection.folderOf(last.name()).isPresent() ? SHORT_BATCH : selection.limit();
    }
    return found.values().stream().limit(selection.limit()).toList();
  }

  /** Returns a key that two files share exactly when the listing shows them as one folder. */
  private static String entry(FileSelection selection, String name, String id) {
    return selection.folderOf(name).map(folder -> folder + "/").orElse(id);
  }

  private static FileFilter.Position past(FileFilter.Position file, FileSelection selection) {
    // '0' is the character after '/', and every id is above the empty one.
    return selection
        .folderOf(new String(file.name().toArray(), UTF_8))
        .map(folder -> new FileFilter.Position(Bytes.utf8(folder + "0"), "", 0))
        .orElse(file);
  }
}
