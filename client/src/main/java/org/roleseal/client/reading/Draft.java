package org.roleseal.client.reading;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Writer;
import org.roleseal.client.io.AtomicFiles;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.OwnerOnly;
import org.roleseal.client.io.Step;
import org.roleseal.client.io.Work;
import org.roleseal.client.profile.ProfileFolder;
import org.roleseal.client.transfer.DraftHeading;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.transfer.Meter;

/**
 * The owner-only file beside a target into which a download goes. It takes the target's place once
 * it is verified. Its journal lets a later run go on with it, or else clear it away.
 */
public final class Draft implements AutoCloseable {
  private final Journal journal;
  private final Path target;
  private @Nullable FileChannel file;
  private @Nullable Path path;
  private boolean kept;

  private Draft(ProfileFolder profile, Path target) throws IOException {
    this.target =
        requireNonNull(target.toAbsolutePath().getParent())
            .toRealPath()
            .resolve(target.getFileName());
    journal = Journal.claim(profile, "download", this.target.toUri().toString());
  }

  /**
   * Downloads to the target. The draft is kept only if the transfer was cut off; a refusal or
   * damage removes it, even if an earlier run began it.
   */
  public static Writer download(
      ProfileFolder profile, Path target, Step<OpenedVersion> opening, Meter meter)
      throws IOException {
    return download(profile, target, opening, meter, _ -> {});
  }

  /** The same, with a last check of the target just before it is replaced. */
  public static Writer download(
      ProfileFolder profile,
      Path target,
      Step<OpenedVersion> opening,
      Meter meter,
      Work<Path> check)
      throws IOException {
    try (Draft draft = new Draft(profile, target)) {
      try (OpenedVersion version = opening.run()) {
        version.complete(draft.open(version.identity()), meter);
        replace(requireNonNull(draft.file), requireNonNull(draft.path), draft.target, check);
        return version.writer();
      } catch (IOException e) {
        if (Failures.isCutOff(e)) {
          draft.keep();
        }
        throw e;
      }
    }
  }

  /**
   * Opens the draft that an earlier run left of this content, or else a new one. Nothing in it is
   * verified yet.
   */
  private FileChannel open(String content) throws IOException {
    DraftHeading earlier = journal.heading(DraftHeading.class).orElse(null);
    if (earlier != null
        && earlier.content().equals(content)
        && OwnerOnly.isStill(Path.of(earlier.draft()), earlier.owner())) {
      path = Path.of(earlier.draft());
      file = OwnerOnly.open(path);
    } else {
      journal.discard();
      path = DraftHeading.newDraftBeside(target);
      file = OwnerOnly.open(path, StandardOpenOption.CREATE_NEW);
      journal.append(new DraftHeading(path.toUri(), OwnerOnly.owner(path), content));
    }
    return file;
  }

  /** Closes a draft that is whole, and puts it in the target's place. */
  static void replace(FileChannel whole, Path draft, Path target, Work<Path> check)
      throws IOException {
    try (whole) {
      if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        // A power cut must not lose both the old content and the new.
        whole.force(false);
      }
    }
    AtomicFiles.replace(draft, target, check);
  }

  /** Keeps the draft for a later run, unless it is empty. */
  private void keep() throws IOException {
    kept = journal.isResumable() && (path == null || Files.size(path) > 0);
  }

  @Override
  public void close() throws IOException {
    try (journal) {
      if (file != null) {
        file.close();
      }
      if (!kept && path == null) {
        journal.discard();
      } else if (!kept) {
        DraftHeading.remove(requireNonNull(path));
        journal.clear();
      }
    }
  }
}
