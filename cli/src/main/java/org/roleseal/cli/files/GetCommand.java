package org.roleseal.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.cli.invocation.ProgressBar;
import org.roleseal.cli.invocation.ProtectedFiles;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Folders;
import org.roleseal.client.Overwriting;
import org.roleseal.client.Plaintext;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.StoredFiles;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Fetch a stored file, or a folder of them, and open it. One that was cut off resumes.",
    footer = Help.EXAMPLE + "get trial.csv -o -")
public final class GetCommand extends Action {
  @Parameters(
      paramLabel = "NAME",
      description = "Its name, or an id from ls; with -r, the name of a folder.")
  String name = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "A file, or - for standard output; the default is the name's last part, here.")
  @Nullable String output;

  @Option(names = "--version", paramLabel = "N", description = "This version, not the latest.")
  @Nullable Long version;

  @Option(names = "--sealed", description = "Write the age file as it is, without opening it.")
  boolean sealed;

  @Option(
      names = "--range",
      paramLabel = "FIRST-LAST",
      description = "Only these bytes, counting from 0 and with both ends; FIRST- runs to the end.")
  @Nullable String range;

  @Option(
      names = {"-r", "--recursive"},
      description =
          "Write all that is stored under NAME/ into the folder OUT, skipping what is there. Local"
              + " edits are kept, unless --yes is given.")
  boolean recursive;

  @Option(
      names = "--forget",
      description = "With -r in a space, forget what this device last saw in OUT.")
  boolean forget;

  public GetCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (Stream.of(sealed, range != null, recursive).filter(given -> given).count() > 1) {
      throw Stop.usage("--sealed, --range and -r do not go together: give one of them.");
    } else if (recursive && version != null) {
      throw Stop.usage("--version is for one file: leave it or -r out.");
    } else if (forget && !(recursive && NameOrFile.isInSpace(name))) {
      throw Stop.usage("--forget is for -r in a space: leave it out.");
    } else if (recursive) {
      getFolder();
    } else {
      getFile(range == null ? null : Range.parse(range));
    }
  }

  private void getFile(@Nullable Range bytes) throws IOException {
    Roleseal client = invocation.client();
    StoredFiles files = client.files();
    FileInfo file = version == null ? files.find(name) : client.versions().find(name, version);
    Output target = invocation.output(output == null ? freePathHere(file.name()) : output);
    if (sealed) {
      invocation.refuseBinaryOnTerminal(target, "name a file with -o");
    }
    Optional<Path> resumable = sealed || bytes != null ? Optional.empty() : target.regularFile();
    long size = bytes == null ? file.size() : bytes.lengthWithin(file.size());
    OutputReport written;
    try (TransferBar bar = TransferBar.beside(target, invocation, "Fetching", size)) {
      written =
          resumable.isPresent()
              ? new OutputReport(
                  target.toString(), size, files.download(file, resumable.get(), bar), true)
              : target.write(out -> copy(files, file, bytes, target, bar.watching(out)));
    }
    written.tell(invocation.report(), target);
  }

  private void getFolder() throws IOException {
    String folder = name.replaceFirst("/+$", "");
    if (Input.STANDARD.equals(output) || (output == null && folder.isEmpty())) {
      throw Stop.usage("-r writes into a folder: name one with -o.");
    }
    Path target = output == null ? pathHere(folder) : Path.of(output);
    ProtectedFiles protectedFiles = invocation.protectedFiles();
    protectedFiles.check(target);
    Overwriting overwriting =
        (file, edited) -> {
          protectedFiles.check(file);
          return !edited || invocation.options().yes;
        };
    TransferReport transfers = new TransferReport(invocation.report());
    try (TransferBar bar = TransferBar.of(invocation, "Fetching", ProgressBar.UNKNOWN)) {
      Folders folders = invocation.client().folders();
      transfers.add(
          (forget ? folders.forgetting() : folders).get(folder, target, bar, overwriting),
          "Wrote",
          "to " + Names.quote(target.toString()),
          NameOrFile.isInSpace(folder)
              ? "'put -r' stores your edits, and --yes replaces them"
              : "add --yes to replace what is here");
    } catch (RolesealException.Unreachable e) {
      transfers.stop(folder, e);
    }
    transfers.finish();
  }

  private OutputReport copy(
      StoredFiles files, FileInfo file, @Nullable Range bytes, Output target, OutputStream out)
      throws IOException {
    if (sealed) {
      try (InputStream ageFile = files.sealed(file)) {
        return new OutputReport(target.toString(), ageFile.transferTo(out), null, null);
      }
    }
    try (Plaintext plaintext =
        bytes == null ? files.open(file) : files.open(file, bytes.first(), bytes.last())) {
      return OutputReport.copy(plaintext, target, out);
    }
  }

  /**
   * The local path for a stored name. Someone else chose that name, so only its last part is used,
   * in the working folder.
   */
  private static Path pathHere(String stored) {
    String checked =
        Names.checkFileName(
            NameOrFile.isInSpace(stored) ? stored.substring(stored.lastIndexOf('/') + 1) : stored);
    Path here = Path.of(".");
    String last = Folders.localName(here, checked.substring(checked.lastIndexOf('/') + 1));
    Path path = Path.of(last);
    if (path.getNameCount() != 1 || path.getRoot() != null) {
      throw Stop.usage(Names.quote(last) + " cannot be a file's name here: give one with -o.");
    }
    return here.resolve(path);
  }

  /** As {@link #pathHere}, but an existing file is replaced only with the user's consent. */
  private String freePathHere(String stored) throws IOException {
    Path path = pathHere(stored);
    String name = Names.quote(String.valueOf(path.getFileName()));
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && !invocation.options().yes) {
      if (!invocation.mayAsk()) {
        throw Stop.usage(
            name + " exists already: add --yes to replace it, or name another file with -o.");
      }
      invocation.confirm("Replace " + name + "?");
    }
    return path.toString();
  }
}
