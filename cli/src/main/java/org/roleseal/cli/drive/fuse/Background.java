package org.roleseal.cli.drive.fuse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.roleseal.cli.drive.DriveLog;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Passphrase;
import org.roleseal.client.Profile;
import org.roleseal.crypto.Secret;
import org.roleseal.launcher.Lifetime;

/**
 * The process of {@code mount --detach}. It is given the profile's passphrase on its input, and
 * says on its output whether it has mounted. After that it has only its log.
 */
public final class Background {
  /** Begins the line with an exit code's name and a sentence. FUSE's own lines may come before. */
  private static final String OUTCOME = "roleseal-outcome ";

  private Background() {}

  /** Takes the home, the profile's name, the mount point and whether it is read-only. */
  public static void main(String[] args) {
    var out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    try {
      Path home = Path.of(args[0]);
      var point = new MountPoint(Path.of(args[2]));
      Profile profile = Profile.of(home, args[1]).withPassphrase(givenPassphrase());
      new MountProcess(home, profile, point, Boolean.parseBoolean(args[3]))
          .run(DriveLog.in(MountRecord.logOf(home, point)), () -> out.println(OUTCOME + Exit.DONE));
      System.exit(Exit.DONE.code());
    } catch (IOException | RuntimeException | LinkageError e) {
      Stop stop = Stop.of(e);
      out.println(OUTCOME + stop.exit() + " " + stop.sentence().orElse(""));
      System.exit(stop.exit().code());
    }
  }

  /** Returns the process's id once the drive is mounted. */
  static long start(MountProcess mount, Invocation invocation) throws IOException {
    Optional<Secret> passphrase =
        mount.profile().isLocked() ? invocation.passphrases().get() : Optional.empty();
    var builder = new ProcessBuilder(Lifetime.detached(command(mount))).redirectErrorStream(true);
    builder.environment().putAll(invocation.environment());
    builder.environment().remove("ROLESEAL_PASSPHRASE");
    Process process = builder.start();
    try (OutputStream input = process.getOutputStream();
        Secret given = passphrase.orElse(null)) {
      input.write(given == null ? new byte[0] : given.reveal());
    }
    awaitMount(process, invocation);
    return process.pid();
  }

  private static void awaitMount(Process process, Invocation invocation) throws IOException {
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line; (line = lines.readLine()) != null; ) {
        if (line.equals(OUTCOME + Exit.DONE)) {
          return;
        } else if (line.startsWith(OUTCOME)) {
          String[] words = line.split(" ", 3);
          throw new Stop(Exit.valueOf(words[1]), words[2]);
        }
        invocation.report().say(line);
      }
    }
    throw new Stop(Exit.UNEXPECTED, "The drive's process ended at once: try without --detach.");
  }

  /** The same Java with the same options, and so the same limit on its heap. */
  private static List<String> command(MountProcess mount) {
    String java = Platform.CURRENT == Platform.WINDOWS ? "javaw" : "java";
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", java).toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            Background.class.getName(),
            mount.home().toString(),
            mount.profile().name(),
            mount.point().path().toString(),
            Boolean.toString(mount.readOnly())));
    return command;
  }

  private static Passphrase givenPassphrase() throws IOException {
    Secret given = Secret.owning(System.in.readAllBytes());
    return () -> given.length() == 0 ? Optional.empty() : Optional.of(Secret.join(given));
  }
}
