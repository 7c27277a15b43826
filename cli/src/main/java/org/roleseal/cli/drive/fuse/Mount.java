package org.roleseal.cli.drive.fuse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import org.cryptomator.jfuse.api.Fuse;
import org.cryptomator.jfuse.api.FuseBuilder;
import org.cryptomator.jfuse.api.FuseMountFailedException;
import org.roleseal.cli.drive.DriveLog;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Drive;

/** A drive, mounted by this process until it is closed. */
final class Mount implements AutoCloseable {
  private final MountPoint point;
  private final OpenFiles files;
  private final Fuse fuse;

  Mount(Drive drive, MountPoint point, DriveLog log) throws IOException {
    this.point = point;
    files = new OpenFiles(drive);
    Platform platform = Platform.CURRENT;
    try {
      FuseBuilder builder = Fuse.builder();
      platform.library().ifPresent(library -> builder.setLibraryPath(library.toString()));
      fuse = builder.build(new Operations(drive, files, new ErrorCodes(builder.errno(), log)));
    } catch (UnsatisfiedLinkError | UnsupportedOperationException e) {
      throw platform.lacks("FUSE's library cannot be loaded");
    }
    if (platform == Platform.LINUX && !Files.isWritable(Path.of("/dev/fuse"))) {
      throw platform.lacks("/dev/fuse is missing or closed to you");
    }
    try {
      String options = String.join(",", platform.options(drive.isReadOnly()));
      fuse.mount(Platform.NAME, point.path(), "-o", options);
    } catch (FuseMountFailedException | IllegalArgumentException e) {
      throw new Stop(
          Exit.UNEXPECTED,
          "FUSE refused to mount "
              + point.quoted()
              + ": check that the folder is yours and that you may use FUSE, or use"
              + " 'roleseal serve webdav'.");
    }
  }

  /** Unmounts, even if programs still have files open. */
  @Override
  public void close() throws IOException {
    if (!point.isMounted()) {
      files.closeFlushed();
    }
    try {
      fuse.close();
    } catch (TimeoutException e) {
      // The kernel keeps FUSE's threads waiting for those programs, and the process ends anyway.
    }
  }
}
