package org.roleseal.client.folders;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Marks;
import org.roleseal.api.wire.files.MarksRequest;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.lookup.LastSeen;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.MarkKey;

/**
 * Fills a {@link ContentIndex} from the content marks that the caller's devices stored with their
 * files. A file whose mark is missing or does not open stays unknown.
 */
final class ContentMarks {
  private final Session session;
  private final ContentIndex index;
  private @Nullable MarkKey key;
  private boolean keysFetched;

  ContentMarks(Session session, ContentIndex index) {
    this.session = session;
    this.index = index;
  }

  /** Fetches the marks of a batch of files in one request. */
  void learn(Collection<FileInfo> listed) throws IOException {
    try {
      Failures.typed(() -> learnUnknown(listed));
    } catch (RolesealException e) {
      // Each file is then opened to compare it, and reports its own failure if that fails too.
    }
  }

  private int learnUnknown(Collection<FileInfo> listed) throws IOException {
    Map<String, FileInfo> unknown = new HashMap<>();
    for (FileInfo file : listed) {
      if (new Lookup(session).isOwn(file) && !index.knows(file) && !mayHaveGoneBack(file)) {
        unknown.put(file.id(), file);
      }
    }
    for (Marks.ContentMark one : fetch(List.copyOf(unknown.keySet()))) {
      FileInfo file = unknown.get(one.fileId());
      Optional<Bytes> hash = file == null ? Optional.empty() : hashIn(file, one.mark());
      if (file != null && hash.isPresent()) {
        index.note(file, hash.get());
      }
    }
    return unknown.size();
  }

  /**
   * Whether this device last saw another file under the name. Only the header can show that the new
   * file is the later one, so its mark is not believed.
   */
  private boolean mayHaveGoneBack(FileInfo file) throws IOException {
    LastSeen seen = new LastSeenStore(session).of(file).read();
    return !seen.equals(LastSeen.NONE) && !seen.fileId().equals(file.id());
  }

  private List<Marks.ContentMark> fetch(List<String> ids) throws IOException {

    return ids.isEmpty() ? List.of() : session.gateway().marks(new MarksRequest(ids)).items();
  }

  /** The device may have no key yet, or an earlier generation's, so it asks for its keys once. */
  private synchronized Optional<Bytes> hashIn(FileInfo file, Bytes mark) throws IOException {
    if (key == null) {
      key = session.device().withKeys().markKey().orElse(null);
    }
    var identity = new FileIdentity(file.ownerId(), file.name(), file.id(), file.version());
    Optional<Bytes> hash = key == null ? Optional.empty() : key.hashIn(identity, mark);
    if (hash.isPresent() || keysFetched) {
      return hash;
    }
    keysFetched = true;
    key = session.device().fetchKeys().markKey().orElse(null);
    return hashIn(file, mark);
  }
}
