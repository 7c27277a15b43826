package org.roleseal.client.reading;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Writer;
import org.roleseal.client.io.OwnerOnly;
import org.roleseal.client.io.Work;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.transfer.DraftHeading;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.transfer.Meter;

/**
 * Writes the files of one folder's download. One that is in memory already has nothing to resume,
 * so it needs no journal of its own: each thread uses one draft again and again, whose journal lets
 * the next run clear it away after a kill. It is safe for many threads.
 */
public final class Drafts implements AutoCloseable {
  /** One thread's draft, which moves on to the folder of each target. */
  private static final class Reused {
    final Journal journal;
    @Nullable Path path;

    Reused(Journal journal) {
      this.journal = journal;
    }

    Path beside(Path target) throws IOException {
      if (path == null || !Objects.equals(path.getParent(), target.getParent())) {
        journal.discard();
        path = DraftHeading.newDraftBeside(target);
        journal.append(new DraftHeading(path.toUri(), "", ""));
      }
      return path;
    }
  }

  private final ProfileFolder profile;
  private final List<Reused> all = new ArrayList<>();
  private final Queue<Reused> free = new ConcurrentLinkedQueue<>();

  /** The root is the real path of the folder, which so many threads write into. */
  public Drafts(ProfileFolder profile, Path root, int threads) throws IOException {
    this.profile = profile;
    try {
      for (int i = 0; i < threads; i++) {
        all.add(new Reused(Journal.claim(profile, "drafts", root.toUri().toString(), "" + i)));
        all.getLast().journal.discard();
      }
    } catch (IOException e) {
      close();
      throw e;
    }
    free.addAll(all);
  }

  /** As {@link Draft#download}, with a last check of the target just before it is replaced. */
  public Writer write(Path target, OpenedVersion version, Meter meter, Work<Path> check)
      throws IOException {
    Reused reused = version.isInMemory() ? free.poll() : null;
    if (reused == null) {
      return Draft.download(profile, target, () -> version, meter, check);
    }
    try {
      write(reused.beside(target), target, version, meter, check);
      return version.writer();
    } finally {
      free.add(reused);
    }
  }

  private static void write(
      Path draft, Path target, OpenedVersion version, Meter meter, Work<Path> check)
      throws IOException {
    try (FileChannel file = OwnerOnly.open(draft, StandardOpenOption.CREATE_NEW)) {
      version.complete(file, meter);
      Draft.replace(file, draft, target, check);
    } catch (IOException | RuntimeException e) {
      DraftHeading.remove(draft);
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    for (Reused one : all) {
      try (Journal journal = one.journal) {
        journal.clear();
      }
    }
  }
}
