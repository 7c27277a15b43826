package org.roleseal.cli.drive;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveException;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.DriveOptions;
import org.roleseal.client.Roleseal;

/** The drive of a command that serves it. */
public final class OpenDrive implements AutoCloseable {
  /** The wait ends anyway once nothing more can be stored. */
  public static final Duration WHILE_IT_WORKS = Duration.ofDays(1);

  private final Drive drive;
  private final DriveLog log;

  /** Stops if the server refuses the user. One that is away may come back, so that is no reason. */
  public OpenDrive(Roleseal client, boolean readOnly, DriveLog log) throws IOException {
    this.log = log;
    drive = client.drive(new DriveOptions(readOnly, log::note));
    try (var _ = Files.newDirectoryStream(drive.root())) {
      // Listing the spaces is the check.
    } catch (AccessDeniedException e) {
      close();
      throw new Stop(Exit.NOT_ALLOWED, e.getReason());
    } catch (DriveException e) {
      // The drive has put that in the log.
    }
  }

  /**
   * Whatever keeps a change back, trying again later may store it, as with a server that is away.
   */
  public static Stop unfinished(int changes) {
    return new Stop(
        Exit.UNREACHABLE,
        (changes == 1 ? "One change is" : changes + " changes are")
            + " not stored yet, but safe on this computer: mend the cause, and then mount or serve"
            + " the drive again.");
  }

  public Drive drive() {
    return drive;
  }

  /** Stores the queue and closes the drive. Returns what is left, which also goes to the log. */
  public List<DriveNotice> finish() throws IOException {
    List<DriveNotice> left = drive.close(WHILE_IT_WORKS);
    for (DriveNotice one : left) {
      String sentence = "This is not stored yet, and stays in the queue. " + one.sentence();
      log.note(new DriveNotice(one.path(), one.reference(), sentence));
    }
    return left;
  }

  @Override
  public void close() throws IOException {
    drive.close(Duration.ZERO);
  }
}
