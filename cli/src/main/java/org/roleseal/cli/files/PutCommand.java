package org.roleseal.cli.files;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.ProgressBar;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Access;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Folders;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.StoredFiles;
import org.roleseal.client.Write;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.EntryNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Seal files to roles and store them, or store them in a space. A name that is in use gets a"
            + " new version, and an upload that was cut off resumes.",
    footer = Help.EXAMPLE + "put trial.csv --to surgeon --to institute/researcher")
public final class PutCommand extends Action {
  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A file, - for standard input, or with -r a folder.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "NAME",
      description =
          "The name to store it under. One that ends in / goes before each file's own. One that"
              + " begins with /SPACE/ is in that space, and takes no --to.")
  @Nullable String as;

  @Option(
      names = {"-r", "--recursive"},
      description =
          "Store all the files below each folder under its name, skipping what is unchanged. Files"
              + " that were shared again or recalled stay so, and so do a colleague's changes in a"
              + " space.")
  boolean recursive;

  @Option(
      names = {"-L", "--copy-links"},
      description = "With -r, store what symbolic links lead to, rather than leave them out.")
  boolean copyLinks;

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description =
          "Pass over what matches, as rsync does: '*.tmp' anywhere, '.git/' if it is a folder,"
              + " '/out' at the top.")
  List<String> excluded = new ArrayList<>();

  @Option(
      names = "--forget",
      description =
          "With -r in a space, forget what this device last saw, and so store again what was"
              + " removed.")
  boolean forget;

  @Option(names = "--to", paramLabel = "ROLE", description = AccessOptions.TO)
  List<String> roles = new ArrayList<>();

  @Option(names = "--expires", paramLabel = "WHEN", description = AccessOptions.EXPIRES)
  @Nullable String expires;

  @Option(
      names = "--if-version",
      paramLabel = "N",
      description =
          "In a space, replace only this version; 0 means that the file must be new. Without it,"
              + " the latest is replaced unless this device has only had an earlier one.")
  @Nullable Long ifVersion;

  public PutCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    checkOptions();
    Map<String, String> sources = pathsByName();
    Roleseal client = invocation.client();
    Folders folders = client.folders().excluding(excluded);
    Access readers = new Access(roles, When.ifGiven(expires, client));
    TransferReport transfers = new TransferReport(invocation.report());
    for (Map.Entry<String, String> source : sources.entrySet()) {
      String name = source.getKey();
      try {
        if (transfers.hasStopped()) {
          transfers.notTried(name);
        } else if (isExcluded(folders, source.getValue())) {
          transfers.leftOut(name, "excluded");
        } else if (isFolder(source.getValue()) && isForSpace()) {
          putInSpace(forget ? folders.forgetting() : folders, name, source.getValue(), transfers);
        } else {
          put(client, name, readers, source.getValue(), transfers);
        }
      } catch (IOException e) {
        if (sources.size() == 1 && !recursive) {
          throw e;
        }
        transfers.stop(name, e);
      }
    }
    if (transfers.movedAny() && !isForSpace()) {
      warnIfUnreadable(client, readers);
    }
    transfers.finish();
  }

  private void put(
      Roleseal client, String name, Access readers, String path, TransferReport transfers)
      throws IOException {
    WriteNotices notices = new WriteNotices(invocation.report(), client.account().zone());
    if (isFolder(path)) {
      FolderReport folder = putFolder(client, name, readers, Path.of(path));
      notices.tell(folder.writes());
      transfers.add(
          folder,
          "Stored",
          "under " + Names.quote(name + "/"),
          "to change who reads one, share it or put it by itself");
    } else if (isForSpace()) {
      new SpaceFilePut(invocation, client.files(), ifVersion).put(name, path, transfers);
    } else {
      FileInfo file = putFile(client.files(), name, readers, path);
      transfers.add(file);
      describe(client.files(), file, notices, transfers);
    }
  }

  /** The files are already stored, so a failure here must not prevent the report. */
  private void warnIfUnreadable(Roleseal client, Access readers) throws IOException {
    try {
      AccessOptions.warnIfUnreadable(client, readers, invocation.report());
    } catch (RolesealException e) {
      invocation
          .report()
          .say("Whether you can read what you sealed was not checked. " + e.getMessage());
    }
  }

  private FileInfo putFile(StoredFiles files, String name, Access readers, String path)
      throws IOException {
    Input input = invocation.input(path);
    FileInfo file;
    try (TransferBar bar = TransferBar.of(invocation, "Sending", input.size())) {
      file =
          input.isStandard()
              ? files.put(name, readers, bar.watching(input.open()))
              : files.put(name, readers, Path.of(path), bar);
    }
    invocation
        .report()
        .say(
            "Stored %s (version %s, %s bytes) for %s."
                .formatted(
                    Names.quote(file.name()),
                    file.version(),
                    file.size(),
                    String.join(", ", file.policy())));
    return file;
  }

  /** The file is stored by now, so a failure here must not look like a failure to store it. */
  private void describe(
      StoredFiles files, FileInfo file, WriteNotices notices, TransferReport transfers)
      throws IOException {
    try {
      Write write = files.describe(file);
      notices.tell(write);
      transfers.add(write);
    } catch (RolesealException e) {
      invocation
          .report()
          .say(
              "Earlier versions and other owners of %s were not checked. %s"
                  .formatted(Names.quote(file.name()), e.getMessage()));
    }
  }

  private FolderReport putFolder(Roleseal client, String name, Access readers, Path folder)
      throws IOException {
    try (TransferBar bar = TransferBar.of(invocation, "Sending", ProgressBar.UNKNOWN)) {
      return client.folders().excluding(excluded).put(folder, name, readers, bar, visitOptions());
    }
  }

  private void putInSpace(Folders folders, String name, String path, TransferReport transfers)
      throws IOException {
    FolderReport folder;
    try (TransferBar bar = TransferBar.of(invocation, "Sending", ProgressBar.UNKNOWN)) {
      folder = folders.put(Path.of(path), name, bar, visitOptions());
    }
    transfers.add(
        folder,
        "Stored",
        "under " + Names.quote(name + "/"),
        "'get -r' fetches what is newer, and --forget stores again what was removed");
  }

  private FileVisitOption[] visitOptions() {
    return copyLinks
        ? new FileVisitOption[] {FileVisitOption.FOLLOW_LINKS}
        : new FileVisitOption[0];
  }

  /** A shell's wildcard may have named what is to be passed over. */
  private boolean isExcluded(Folders folders, String path) {
    String own = String.valueOf(Path.of(path).getFileName());
    return !List.of(Input.STANDARD, ".", "..").contains(own)
        && folders.excludes(own, isFolder(path));
  }

  private boolean isForSpace() {
    return as != null && NameOrFile.isInSpace(as);
  }

  private void checkOptions() {
    if (isForSpace() && (!roles.isEmpty() || expires != null)) {
      throw Stop.usage(
          "A space decides who reads its files, and they do not expire: leave out --to and"
              + " --expires.");
    } else if (!isForSpace() && roles.isEmpty()) {
      throw Stop.usage(
          "--to is missing: name a role that may open it, or store it in a space with --as"
              + " /SPACE/.");
    } else if (forget && !(isForSpace() && recursive)) {
      throw Stop.usage("--forget is for -r in a space: leave it out.");
    } else if (ifVersion != null
        && (!isForSpace() || recursive || (ifVersion > 0 && paths.size() > 1))) {
      throw Stop.usage(
          "--if-version is for one file in a space: leave it out, or put that file by itself.");
    }
  }

  private boolean isFolder(String path) {
    return !path.isEmpty() && !path.equals(Input.STANDARD) && Files.isDirectory(Path.of(path));
  }

  /** Every path and name is checked before the first file is sent. */
  private Map<String, String> pathsByName() {
    Map<String, String> inputs = new LinkedHashMap<>();
    Set<String> taken = new HashSet<>();
    for (String path : paths) {
      if (!isFolder(path)) {
        invocation.input(path);
      } else if (!recursive) {
        throw Stop.usage(Names.quote(path) + " is a folder: name a file, or add -r.");
      }
      String name = isForSpace() ? Names.nfc(nameFor(path)) : Names.checkFileName(nameFor(path));
      // In a space, names that differ only in case are one.
      if (!taken.add(isForSpace() ? EntryNames.fold(name) : name)) {
        throw Stop.usage(
            "Two files would be stored as "
                + Names.quote(name)
                + ": put them one by one, or end --as with a slash.");
      }
      inputs.put(name, path);
    }
    return inputs;
  }

  private String nameFor(String path) {
    // A space's name alone can only mean its top folder.
    String given = as != null && as.matches("/[^/]+") && !isFolder(path) ? as + "/" : as;
    if (given != null && !given.endsWith("/")) {
      return given;
    } else if (path.equals(Input.STANDARD)) {
      throw Stop.usage("Standard input has no name: give one with --as.");
    }
    Path own = Path.of(path).toAbsolutePath().normalize().getFileName();
    if (own == null) {
      throw Stop.usage(Names.quote(path) + " has no name of its own: give one with --as.");
    }
    return requireNonNullElse(given, "") + own;
  }
}
