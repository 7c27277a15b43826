package org.roleseal.cli.files;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.When;
import org.roleseal.client.Inspection;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.SealedFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show a stored or sealed file's origin, writer and policy, without opening it.",
    footer = Help.EXAMPLE + "inspect notes.txt.age")
public final class InspectCommand extends Action {
  /** One flat object, whose fields about roles are absent for a plain age file. */
  private record Findings(
      @JsonUnwrapped Inspection.@Nullable Seal seal,
      long size,
      List<String> stanzas,
      boolean postQuantum,
      String checked,
      @Nullable String state) {}

  @Parameters(paramLabel = "NAME-OR-FILE", description = NameOrFile.HELP)
  String file = "";

  public InspectCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Optional<FileInfo> stored = stored();
    if (stored.isPresent()) {
      Roleseal client = invocation.client();
      show(
          client.versions().inspect(stored.get()),
          FileState.of(stored.get(), client.account()).sentence,
          stored.get().space() == null
              ? "The owner's signature over the roleseal stanza. Only get checks the name and"
                  + " content."
              : "The writer's and the space's signatures over its name and header. Only get checks"
                  + " the content.");
      return;
    }
    try (InputStream in = invocation.input(file).open()) {
      Inspection found = SealedFiles.inspect(invocation.profile(), in);
      show(found, state(found.seal()), checked(found.seal()));
    }
  }

  /**
   * The stored file that the argument names. Empty if it names a local file, or if nobody is signed
   * in.
   */
  private Optional<FileInfo> stored() throws IOException {
    NameOrFile argument = new NameOrFile(file);
    if (argument.isPathOnly() || argument.isSealedHere()) {
      return Optional.empty();
    }
    Roleseal client;
    try {
      client = invocation.client();
    } catch (RolesealException.NotAllowed notSignedIn) {
      return Optional.empty();
    }
    try {
      return Optional.of(client.files().find(file));
    } catch (RolesealException.NotFound | RolesealException.Unreachable e) {
      if (argument.existsHere() || argument.hasFolderHere()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private void show(Inspection found, @Nullable String state, String checked) throws IOException {
    Inspection.Seal seal = found.seal();
    List<List<String>> rows = new ArrayList<>();
    if (seal != null) {
      ZoneId zone = zone();
      rows.add(List.of("Origin", seal.origin()));
      rows.add(List.of("Writer", seal.writer()));
      rows.add(List.of("Policy", String.join(", ", seal.policy())));
      rows.add(List.of("Written", When.show(seal.written(), zone)));
      rows.add(
          List.of(
              "Expires", seal.expires() == null ? "never" : When.showEnd(seal.expires(), zone)));
    }
    if (state != null) {
      rows.add(List.of("State", state));
    }
    rows.add(List.of("Size", found.size() + " bytes"));
    rows.add(List.of("Stanzas", String.join(", ", found.stanzas())));
    if (seal != null) {
      rows.add(List.of("Format", Integer.toString(seal.format())));
    }
    rows.add(List.of("Post-quantum", postQuantum(found)));
    rows.add(List.of("Checked", checked));
    invocation
        .report()
        .details(
            new Findings(seal, found.size(), found.stanzas(), found.postQuantum(), checked, state),
            rows);
  }

  /**
   * The organisation's time zone, in which expiry dates are given; without a sign-in, this
   * machine's.
   */
  private ZoneId zone() throws IOException {
    try {
      return invocation.client().account().zone();
    } catch (RolesealException.NotAllowed notSignedIn) {
      return ZoneId.systemDefault();
    }
  }

  private static String postQuantum(Inspection found) {
    if (found.postQuantum()) {
      return "yes";
    }
    return found.seal() != null && found.seal().format() == 1
        ? "no, as it is in format 1"
        : "no, as it is sealed to a key that is classical or of an unknown kind";
  }

  /** Says whether a local sealed file has expired. */
  private static @Nullable String state(Inspection.@Nullable Seal seal) {
    if (seal == null) {
      return null;
    }
    boolean expired = seal.expires() != null && !seal.expires().isAfter(Instant.now());
    return (expired ? "Expired: it opens for its owner at most." : "Not expired.")
        + " A recall does not show in a sealed file.";
  }

  private static String checked(Inspection.@Nullable Seal seal) {
    if (seal == null) {
      return "Only its form: this age file is not sealed to roles, and names no writer.";
    }
    String signature =
        seal.contentSigned()
            ? "The writer's signature over the roleseal stanza and the content."
            : "The writer's signature over the roleseal stanza; a detached file's content is not"
                + " signed.";
    return seal.originKnown()
        ? signature
        : signature
            + " This profile does not know the origin, so the writer's name is only a claim.";
  }
}
