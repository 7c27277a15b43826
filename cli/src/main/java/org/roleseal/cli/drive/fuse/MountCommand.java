package org.roleseal.cli.drive.fuse;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.drive.DriveLog;
import org.roleseal.cli.drive.OpenDrive;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show your spaces as a drive, whose files any program opens.",
    footer = Help.EXAMPLE + "mount Roleseal --detach")
public final class MountCommand extends Action {
  record Mounted(String folder, boolean readOnly, long pid, @Nullable String log) {}

  @Parameters(
      paramLabel = "DIR",
      description = "An empty folder, which is made if need be. A space is then DIR/SPACE.")
  String folder = "";

  @Option(names = "--read-only", description = "Refuse every change.")
  boolean readOnly;

  @Option(names = "--detach", description = "Go on in the background, until 'roleseal unmount'.")
  boolean detach;

  public MountCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    MountPoint point = MountPoint.at(folder);
    var mount = new MountProcess(invocation.home(), invocation.profile(), point, readOnly);
    if (detach) {
      long pid = Background.start(mount, invocation);
      String log = MountRecord.logOf(invocation.home(), point).toString();
      announce(point, pid, log, "Its log is " + log + ".");
      return;
    }
    long pid = ProcessHandle.current().pid();
    DriveLog log = DriveLog.onStandardError(invocation);
    int left = mount.run(log, () -> announce(point, pid, null, "Ctrl-C ends it too.")).size();
    if (left > 0) {
      throw OpenDrive.unfinished(left);
    }
  }

  private void announce(MountPoint point, long pid, @Nullable String log, String more)
      throws IOException {
    invocation
        .report()
        .outcome(
            new Mounted(point.path().toString(), readOnly, pid, log),
            "The drive is at " + point.quoted() + " until 'roleseal unmount'. " + more);
  }
}
