package org.roleseal.client.drive;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.function.Consumer;
import org.roleseal.client.DriveException;
import org.roleseal.client.DriveException.Kind;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.queue.Timing;

/**
 * Gives each failure the exception that a file system has for it, and says what a user must know.
 */
final class DriveLog {
  private static final Duration NOT_REPEATED_FOR = Duration.ofMinutes(1);
  private static final int MOST_REMEMBERED = 1000;

  /** A program's own slips, which it reports itself. */
  private static final Set<Kind> UNTOLD = Set.of(Kind.IS_A_FOLDER, Kind.INTO_ITSELF);

  private final Timing timing;
  private final Consumer<DriveNotice> listener;
  private final LinkedHashMap<String, Instant> told = new LinkedHashMap<>();

  DriveLog(Timing timing, Consumer<DriveNotice> listener) {
    this.timing = timing;
    this.listener = listener;
  }

  void tell(DriveNotice notice) {
    synchronized (told) {
      Instant last = told.get(notice.toString());
      if (last != null && !timing.hasPassed(NOT_REPEATED_FOR, last)) {
        return;
      }
      told.putLast(notice.toString(), timing.now());
      if (told.size() > MOST_REMEMBERED) {
        told.pollFirstEntry();
      }
    }
    listener.accept(notice);
  }

  <T> T run(Subject subject, Step<T> step) throws IOException {
    try {
      return Failures.typed(step);
    } catch (InterruptedIOException | ClosedChannelException e) {
      throw e;
    } catch (IOException e) {
      FileSystemException failure = translated(subject.path(), e);
      failure.initCause(e);
      if (failure.getReason() != null
          && !(failure instanceof DriveException ours && UNTOLD.contains(ours.kind()))) {
        tell(new DriveNotice(subject.path(), subject.reference().get(), failure.getReason()));
      }
      throw failure;
    }
  }

  /** An exception that names a file is about the profile's, and not about the drive's. */
  private static FileSystemException translated(String path, IOException failure) {
    String sentence = String.valueOf(failure.getMessage());
    return switch (failure) {
      case DriveException e -> new DriveException(e.kind(), path, e.getReason());
      case NoSuchFileException _ when sentence.isEmpty() -> new NoSuchFileException(path);
      case FileAlreadyExistsException _ when sentence.isEmpty() ->
          new FileAlreadyExistsException(path);
      case NotDirectoryException _ when sentence.isEmpty() -> new NotDirectoryException(path);
      case DirectoryNotEmptyException _ when sentence.isEmpty() ->
          new DirectoryNotEmptyException(path);
      case RolesealException.NotAllowed _ -> new AccessDeniedException(path, null, sentence);
      case RolesealException.NotFound _ -> new NoSuchFileException(path, null, sentence);
      case RolesealException.Unreachable _ -> new DriveException(Kind.UNREACHABLE, path, sentence);
      case RolesealException.Damaged _ -> new DriveException(Kind.DAMAGED, path, sentence);
      case RolesealException.Invalid _ -> new DriveException(Kind.BAD_NAME, path, sentence);
      case RolesealException _ -> new DriveException(Kind.UNEXPECTED, path, sentence);
      default ->
          new DriveException(Kind.UNEXPECTED, path, "The drive has failed: " + failure + ".");
    };
  }
}
