package org.roleseal.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Input;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Output;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Plaintext;
import org.roleseal.client.SealedFiles;
import org.roleseal.crypto.Secret;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Open a detached file, or a sealed copy of a stored one.",
    footer = Help.EXAMPLE + "decrypt notes.txt.age -o notes.txt")
public final class DecryptCommand extends Action {
  @Mixin FilterOptions ends;

  @Option(
      names = {"-i", "--identity"},
      paramLabel = "AGE_IDENTITY_FILE",
      description = "Open any age file with these keys, post-quantum or classical, and no sign-in.")
  List<String> identityFiles = new ArrayList<>();

  public DecryptCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Input source = invocation.input(ends.input);
    List<Input> identities = identityFiles.stream().map(this::identityFile).toList();
    Output target = invocation.output(ends.output);
    OutputReport written =
        target.write(
            out -> {
              try (TransferBar bar =
                      TransferBar.beside(target, invocation, "Opening", source.size());
                  InputStream file = bar.watching(source.open());
                  Plaintext plaintext = open(file, identities)) {
                return OutputReport.copy(plaintext, target, out);
              }
            });
    written.tell(invocation.report(), target);
  }

  private Plaintext open(InputStream file, List<Input> keyFiles) throws IOException {
    if (keyFiles.isEmpty()) {
      return invocation.client().decrypt(file);
    }
    List<Secret> identities = new ArrayList<>();
    try {
      for (Input keyFile : keyFiles) {
        identities.add(Secret.owning(keyFile.readSmall("an identity file")));
      }
      return SealedFiles.decrypt(identities, file);
    } finally {
      identities.forEach(Secret::close);
    }
  }

  private Input identityFile(String path) {
    if (path.startsWith("AGE-SECRET-KEY-")) {
      throw Stop.usage(
          "A secret key does not belong in an argument: give -i the file that holds it.");
    } else if (path.equals(Input.STANDARD) && ends.input.equals(Input.STANDARD)) {
      throw Stop.usage(
          "Standard input cannot be both the identity and the file: name one of them.");
    }
    Input keyFile = invocation.input(path);
    invocation.protectedFiles().add(keyFile.path(), "the identity file");
    return keyFile;
  }
}
