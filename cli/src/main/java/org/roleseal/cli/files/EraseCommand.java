package org.roleseal.cli.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.ErasurePreview;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.erasure.ErasureSubject;
import org.roleseal.cli.erasure.ReceiptReport;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Exit;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.ErasureScope;
import org.roleseal.client.Erasures;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Erase files for good: every version, every saved copy, and their names in the audit trail,"
          + " at partners too.",
      "It takes all that has or had these names, in the bin and purged too, and gives a signed"
          + " receipt.",
      "For their owner, a manager of their space, or an administrator. An administrator's also"
          + " takes the reasons of requests and emergencies that quote one of the names."
    },
    footer = Help.EXAMPLE + "erase -r patients/4711 --reason case-2031-17 -o receipt.json")
public final class EraseCommand extends Action {
  @Parameters(
      paramLabel = "NAME",
      arity = "1..*",
      description = "A stored file's name or id, or a folder; or a sealed file here, as ./FILE.")
  List<String> names = new ArrayList<>();

  @Option(
      names = {"-r", "--recursive"},
      description = "Erase folders, with all that is or was in them.")
  boolean recursive;

  @Option(
      names = "--reason",
      paramLabel = "TEXT",
      description = "Why. The audit trail keeps it, so it may hold none of the names.")
  @Nullable String reason;

  @Option(
      names = "--owner",
      paramLabel = "USER",
      description = "As an administrator, take only this user's own files.")
  @Nullable String owner;

  @Option(
      names = "--all-owners",
      description = "As an administrator, let a name take the own files of several users.")
  boolean allOwners;

  @Option(names = "--dry-run", description = "Show what would be erased, and change nothing.")
  boolean dryRun;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Save the receipt here.")
  @Nullable String output;

  public EraseCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    if (reason == null && !dryRun) {
      throw Stop.usage("Give the reason with --reason, such as a case's number.");
    } else if (owner != null && allOwners) {
      throw Stop.usage("Give --owner or --all-owners, not both.");
    }
    var receipts = new ReceiptReport(invocation, output);
    Roleseal client = invocation.client();
    Erasures.Plan plan = client.erasures().preview(scope(client));
    ErasurePreview preview = plan.preview();
    if (dryRun) {
      invocation.report().details(preview, rows(preview));
      invocation.report().say(summary(preview) + " Nothing was changed.");
      preview.obstacles().forEach(invocation.report()::say);
      return;
    } else if (preview.obstacles().isEmpty() && invocation.mayAsk()) {
      rows(preview).stream()
          .skip(1)
          .forEach(row -> invocation.report().say(String.join("  ", row)));
      invocation.confirm(summary(preview) + " This cannot be undone. Erase?");
    }
    String id = client.erasures().erase(plan, requireNonNull(reason)).id();
    invocation.report().say("Erased, as " + id + ".");
    preview.subjects().stream()
        .filter(one -> one.state().stays())
        .forEach(one -> invocation.report().say(staying(one)));
    receipts.give(receiptOf(client, id));
  }

  private ErasureScope scope(Roleseal client) throws IOException {
    List<String> sealed = new ArrayList<>();
    for (String name : names) {
      boolean here = name.matches("-|\\.\\.?/.*") || new NameOrFile(name).isSealedHere();
      if (here && new RecallTarget(client, name).stored().isEmpty()) {
        sealed.add(name);
      }
    }
    ErasureScope scope =
        ErasureScope.of(
            names.stream().filter(name -> !sealed.contains(name)).toArray(String[]::new));
    for (String path : sealed) {
      try (InputStream in = invocation.input(path).open()) {
        scope = scope.andSealed(in);
      }
    }
    scope = recursive ? scope.recursive() : scope;
    return owner != null ? scope.ofOwner(owner) : allOwners ? scope.ofAllOwners() : scope;
  }

  private static ErasureReceipt receiptOf(Roleseal client, String id) throws IOException {
    try {
      return client.erasures().receipt(id);
    } catch (RolesealException.Unreachable e) {
      throw new Stop(
          Exit.UNREACHABLE,
          "The files are erased, but the receipt could not be signed: run 'erasures receipt "
              + id
              + "' later.");
    }
  }

  private static List<List<String>> rows(ErasurePreview preview) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("NAME", "OWNER", "STATE", "VERSIONS", "FORMER NAMES")));
    for (ErasureSubject one : preview.subjects()) {
      rows.add(
          List.of(
              one.name().isEmpty() ? one.id() : one.name() + (one.folder() ? "/" : ""),
              one.owner(),
              words(one),
              one.versions() == 0 ? "-" : Long.toString(one.versions()),
              String.join(", ", one.formerNames())));
    }
    return rows;
  }

  private static String words(ErasureSubject subject) {
    return switch (subject.state()) {
      case STORED -> "stored";
      case IN_BIN -> "in the bin";
      case PURGED -> "purged";
      case RENAMED -> "stays, without its former names";
      case MOVED -> "moved, and stays there";
      case DETACHED -> "detached";
      case TYPED -> "only in the audit trail";
    };
  }

  private static String staying(ErasureSubject subject) {
    return "A file that had one of these names has another name or place now, and stays there: 'erase %s' erases it too."
        .formatted(requireNonNullElse(subject.movedTo(), subject.id()));
  }

  private static String summary(ErasurePreview preview) {
    return "Versions to delete: %d. Headers to recall: %d. Partners to tell: %s."
        .formatted(
            preview.subjects().stream().mapToLong(ErasureSubject::versions).sum(),
            preview.headers(),
            preview.partners().isEmpty() ? "none" : String.join(", ", preview.partners()));
  }
}
