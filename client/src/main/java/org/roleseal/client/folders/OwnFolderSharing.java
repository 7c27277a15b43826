package org.roleseal.client.folders;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Access;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Progress;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.writing.Audiences;
import org.roleseal.client.writing.Rewriter;
import org.roleseal.client.writing.SealerCache;
import org.roleseal.client.writing.ShareTerms;
import org.roleseal.crypto.board.Boards;

/**
 * Shares each file of an own folder again. A recall is a choice about one file, so it is not undone
 * with the folder.
 */
public final class OwnFolderSharing {
  /** A journal's line for a file that has its new key. No listing shows that. */
  private record Rekeyed(String id, long version) {}

  private record Heading(List<String> roles, boolean keepsExpiry) {}

  private final Session session;
  private final ShareTerms terms;
  private final List<String> roles;
  private final FolderRun run;
  private final Set<Rekeyed> rekeyed = new HashSet<>();

  /** Terms that cannot be sealed to are refused here, before any file is changed. */
  public OwnFolderSharing(Session session, ShareTerms terms, FolderRun run) throws IOException {
    this.session = session;
    this.terms = terms;
    this.run = run;
    new SealerCache(session, terms.access()).current();
    Boards boards = session.boards().forNaming(terms.access().roles());
    roles = boards.describe(boards.policy(terms.access().roles()));
  }

  public FolderReport share(String prefix) throws IOException {
    OwnFolder folder = OwnFolder.existing(session, prefix);
    try (Journal journal = OwnFolder.journal(session, "share folder", prefix)) {
      resume(journal);
      FolderReport report = folder.change(run, (file, _) -> share(file, journal));
      if (!terms.rekeys()
          || report.failures().stream().noneMatch(one -> journal.isKeptAfter(one.cause()))) {
        journal.clear();
      }
      return report;
    }
  }

  private void resume(Journal journal) throws IOException {
    Heading heading = new Heading(roles, terms.keepsExpiry());
    if (terms.rekeys() && journal.heading(Heading.class).equals(Optional.of(heading))) {
      journal.entries(Rekeyed.class).ifPresent(rekeyed::addAll);
    } else {
      journal.clear();
      journal.append(heading);
    }
  }

  private void share(FileInfo file, Journal journal) throws IOException {
    Rekeyed line = new Rekeyed(file.id(), file.version());
    if (file.recalled()) {
      run.leftAlone(file.name(), FolderAccess.recall(file));
    } else if (file.hasExpired(session.now()) && terms.keepsExpiry()) {
      run.leftAlone(file.name(), "has expired");
    } else if (hasTerms(file) && (!terms.rekeys() || rekeyed.contains(line))) {
      run.unchanged(file);
    } else {
      run.moved(new Rewriter(session, file).share(terms, Progress.NONE));
      note(line, journal);
    }
  }

  private synchronized void note(Rekeyed line, Journal journal) throws IOException {
    if (terms.rekeys()) {
      journal.append(line);
    }
  }

  /** Whether every version was given these terms already, so that a second run passes it by. */
  private boolean hasTerms(FileInfo file) throws IOException {
    return isSharedSo(file)
        && (file.version() == 1
            || new Lookup(session)
                .versions(file).stream().allMatch(one -> one.recalled() || isSharedSo(one)));
  }

  private boolean isSharedSo(FileInfo version) {
    Access wanted =
        new Access(roles, terms.keepsExpiry() ? version.expires() : terms.access().expires());
    return version.sharedAgain() && Audiences.same(Audiences.of(version), wanted);
  }
}
