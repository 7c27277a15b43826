package org.roleseal.cli.drive.fuse;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.roleseal.cli.drive.OpenDrive;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.DriveOptions;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Take a drive away. It waits until all is stored, or says what is left.",
    footer = Help.EXAMPLE + "unmount Roleseal")
public final class UnmountCommand extends Action {
  record Unmounted(String folder, int left, List<DriveNotice> unstored) {}

  @Parameters(paramLabel = "DIR", description = "Where it is mounted, or was when it was killed.")
  String folder = "";

  public UnmountCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    MountPoint point = MountPoint.at(folder);
    Optional<MountRecord.Note> note = MountRecord.noteOf(invocation.home(), point);
    if (note.isEmpty()) {
      throw point.isMounted()
          ? Stop.usage(point.quoted() + " was mounted under another ROLESEAL_HOME: set that one.")
          : new Stop(Exit.NOT_FOUND, "No drive is mounted at " + point.quoted() + ".");
    }
    try (MountRecord record = new MountRecord(invocation.home(), point)) {
      Optional<Control.Left> told = end(point, record, note.get());
      Control.Left left = told.isPresent() ? told.get() : storeWhatIsLeft(note.get());
      if (left.count() == 0) {
        record.deleteNote();
      }
      report(point, left);
    }
  }

  /** Takes the record's lock. The result is empty unless the mount's own process gives one. */
  private Optional<Control.Left> end(MountPoint point, MountRecord record, MountRecord.Note note)
      throws IOException {
    if (record.tryLock()) {
      point.unmountDead();
      Control.remove(note.socket());
      return Optional.empty();
    }
    try (Control.Call call = Control.Call.to(note.socket())) {
      point.unmount();
      invocation.status("Storing what is in the queue...");
      Optional<Control.Left> left = call.askToEnd();
      record.awaitLock();
      return left;
    }
  }

  private Control.Left storeWhatIsLeft(MountRecord.Note note) throws IOException {
    if (note.readOnly()) {
      return Control.Left.of(List.of());
    }
    Profile profile =
        Profile.of(invocation.home(), note.profile()).withPassphrase(invocation.passphrases());
    DriveOptions quiet = DriveOptions.WRITABLE.withLog(_ -> {});
    return Control.Left.of(Roleseal.open(profile).drive(quiet).close(OpenDrive.WHILE_IT_WORKS));
  }

  private void report(MountPoint point, Control.Left left) throws IOException {
    for (DriveNotice one : left.some()) {
      invocation.report().say("Not stored: " + one.path() + ". " + one.sentence());
    }
    var unmounted = new Unmounted(point.path().toString(), left.count(), left.some());
    if (left.count() > 0) {
      invocation.report().summary(unmounted);
      throw OpenDrive.unfinished(left.count());
    }
    invocation.report().outcome(unmounted, point.quoted() + " is unmounted, and all is stored.");
  }
}
