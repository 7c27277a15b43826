package org.roleseal.cli.drive.fuse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.roleseal.cli.drive.DriveLog;
import org.roleseal.cli.drive.Ending;
import org.roleseal.cli.drive.OpenDrive;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;

/** The life of a mount, from the checks before it until its queue is stored. */
record MountProcess(Path home, Profile profile, MountPoint point, boolean readOnly) {
  /** jfuse does not tell when someone else has unmounted. */
  private static final Duration LOOK_AGAIN = Duration.ofSeconds(1);

  @FunctionalInterface
  interface Ready {
    void announce() throws IOException;
  }

  /** Returns what stays in the queue, once the drive is unmounted or the process is to end. */
  List<DriveNotice> run(DriveLog log, Ready ready) throws IOException {
    Roleseal client = Roleseal.open(profile);
    try (MountRecord record = new MountRecord(home, point)) {
      takeOver(record);
      try (OpenDrive open = new OpenDrive(client, readOnly, log);
          Ending ending = new Ending();
          Control control = new Control(ending)) {
        record.write(new MountRecord.Note(profile.name(), readOnly, control.socket()));
        try (var _ = new Mount(open.drive(), point, log)) {
          ready.announce();
          awaitEnd(ending);
        }
        List<DriveNotice> left = open.finish();
        if (left.isEmpty()) {
          record.deleteNote();
        }
        control.answer(Control.Left.of(left));
        return left;
      }
    }
  }

  private void takeOver(MountRecord record) throws IOException {
    if (!record.tryLock() || (point.isMounted() && !point.isDead())) {
      throw Stop.usage(
          point.quoted() + " has a drive already: run 'roleseal unmount' on it, or name another.");
    }
    point.unmountDead();
    point.prepare();
    MountRecord.noteOf(home, point).ifPresent(earlier -> Control.remove(earlier.socket()));
  }

  private void awaitEnd(Ending ending) throws IOException {
    boolean over = false;
    while (!over) {
      over = ending.isRequestedWithin(LOOK_AGAIN) || !point.isMounted();
    }
  }
}
