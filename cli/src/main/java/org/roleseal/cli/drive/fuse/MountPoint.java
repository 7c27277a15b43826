package org.roleseal.cli.drive.fuse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.naming.Names;

/** The place at which a drive is mounted, by its path with no links. */
record MountPoint(Path path) {
  static MountPoint at(String argument) {
    if (argument.isEmpty()) {
      throw Stop.usage("The folder's name is empty: name one, such as ~/Roleseal.");
    }
    boolean letter = Platform.CURRENT == Platform.WINDOWS && argument.matches("[A-Za-z]:");
    return new MountPoint(real(Path.of(letter ? argument + "\\" : argument).toAbsolutePath()));
  }

  String quoted() {
    return Names.quote(path.toString());
  }

  /** Whether a drive is mounted here, even one whose process has died. */
  boolean isMounted() throws IOException {
    return switch (Platform.CURRENT) {
      case LINUX -> isListed();
      case MAC -> isAnotherDevice();
      case WINDOWS -> Files.exists(path);
    };
  }

  /** Whether a drive is mounted here whose process has died. Opening a folder always asks it. */
  boolean isDead() throws IOException {
    if (!isMounted()) {
      return false;
    }
    try (var _ = Files.newDirectoryStream(path)) {
      return false;
    } catch (IOException e) {
      return true;
    }
  }

  /** Makes the folder if it is missing, and refuses one whose files a drive would hide. */
  void prepare() throws IOException {
    if (Platform.CURRENT == Platform.WINDOWS) {
      if (Files.exists(path)) {
        throw Stop.usage(quoted() + " exists: name a free drive letter, or a folder to be made.");
      }
      return;
    } else if (Files.exists(path) && !Files.isDirectory(path)) {
      throw Stop.usage(quoted() + " is a file: name an empty folder.");
    }
    try (Stream<Path> inside = Files.list(Files.createDirectories(path))) {
      if (inside.findAny().isPresent()) {
        throw Stop.usage(quoted() + " is not empty, and a drive would hide that: name another.");
      }
    }
  }

  /** Is refused while a program uses the drive. On Windows only its own process can unmount it. */
  void unmount() throws IOException {
    release(Platform.CURRENT == Platform.MAC ? List.of("/sbin/umount") : fusermount("-u"));
  }

  /** For a drive whose process is gone, and which is of no more use to any program. */
  void unmountDead() throws IOException {
    release(Platform.CURRENT == Platform.MAC ? List.of("/sbin/umount", "-f") : fusermount("-uz"));
  }

  private static List<String> fusermount(String option) {
    return List.of("fusermount3", option, "--");
  }

  private void release(List<String> command) throws IOException {
    if (Platform.CURRENT == Platform.WINDOWS || !isMounted()) {
      return;
    }
    var builder =
        new ProcessBuilder(Stream.concat(command.stream(), Stream.of("" + path)).toList());
    builder.environment().put("LC_ALL", "C");
    Process process;
    try {
      process = builder.redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new Stop(Exit.UNEXPECTED, command.getFirst() + " cannot be run: install FUSE's tools.");
    }
    String said = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.onExit().join().exitValue() != 0 && isMounted()) {
      throw said.contains("busy")
          ? Stop.usage(quoted() + " is in use: close its files, leave its folders, and try again.")
          : new Stop(Exit.UNEXPECTED, quoted() + " cannot be unmounted (" + said + ").");
    }
  }

  /** Asks the kernel's list, and so never waits for the drive itself. */
  private boolean isListed() throws IOException {
    String escaped =
        path.toString()
            .replace("\\", "\\134")
            .replace(" ", "\\040")
            .replace("\t", "\\011")
            .replace("\n", "\\012");
    String mounts = new String(Files.readAllBytes(Path.of("/proc/self/mounts")), UTF_8);
    return mounts.contains(Platform.NAME + " " + escaped + " fuse." + Platform.NAME + " ");
  }

  private boolean isAnotherDevice() {
    try {
      return !Files.getAttribute(path, "unix:dev")
          .equals(Files.getAttribute(path.resolveSibling("."), "unix:dev"));
    } catch (IOException e) {
      return !(e instanceof NoSuchFileException);
    }
  }

  /** The last part may be missing, or be a dead drive, which answers nothing about itself. */
  private static Path real(Path absolute) {
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
