package org.roleseal.inprocess.history;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.WholeFiles;

/**
 * A file that a test follows through its moves, with a sealed copy of every header that it has had.
 */
final class TrackedFile {
  private final Map<Long, Deque<Bytes>> copies = new TreeMap<>();

  /** How many opens each person has made. */
  final Map<String, Long> opens = new HashMap<>();

  /** As it was last listed. */
  FileInfo latest;

  TrackedFile(FileInfo first) {
    latest = first;
  }

  /** An administrator fetches every version, and opens none. */
  void saveCopies(Roleseal admin) throws IOException {
    List<FileInfo> versions;
    try {
      versions = admin.versions().list(latest.id());
    } catch (RolesealException.NotFound purged) {
      return;
    }
    latest = versions.getLast();
    for (FileInfo version : versions) {
      try (InputStream sealed = admin.files().sealed(version)) {
        Bytes copy = Bytes.of(sealed.readAllBytes());
        Deque<Bytes> saved = copies.computeIfAbsent(version.version(), _ -> new ArrayDeque<>());
        if (!saved.contains(copy)) {
          saved.addFirst(copy);
        }
      }
    }
  }

  /** The versions of which any copy opens for this person now. */
  Set<Long> versionsThatOpen(Roleseal reader) throws IOException {
    Set<Long> open = new TreeSet<>();
    for (Map.Entry<Long, Deque<Bytes>> version : copies.entrySet()) {
      for (Bytes copy : version.getValue()) {
        if (opens(reader, copy)) {
          open.add(version.getKey());
          break;
        }
      }
    }
    return open;
  }

  private boolean opens(Roleseal reader, Bytes copy) throws IOException {
    try {
      WholeFiles.decrypt(reader, copy.toArray());
    } catch (RolesealException.NotAllowed refused) {
      return false;
    }
    opens.merge(reader.account().userId(), 1L, Long::sum);
    return true;
  }
}
