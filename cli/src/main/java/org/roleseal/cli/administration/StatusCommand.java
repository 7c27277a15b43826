package org.roleseal.cli.administration;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.roleseal.api.status.Finding;
import org.roleseal.api.status.Status;
import org.roleseal.cli.invocation.Action;
import org.roleseal.cli.invocation.Help;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.crypto.naming.Names;
import picocli.CommandLine.Command;

@Command(
    description = "Show what is and is not post-quantum, why, and the step that mends it.",
    footer = Help.EXAMPLE + "status")
public final class StatusCommand extends Action {
  public StatusCommand(Invocation invocation) {
    super(invocation);
  }

  @Override
  protected void run() throws IOException {
    Status status = invocation.client().status();
    List<String> lines = new ArrayList<>();
    lines.add("New files are " + (status.newFilesPostQuantum() ? "" : "not ") + "post-quantum.");
    lines.add(
        String.format(
            Locale.ROOT,
            "Stored versions that are post-quantum: %,d of %,d.",
            status.postQuantumVersions(),
            status.versions()));
    lines.add(sealingKeys(status));
    lines.add(status.findings().isEmpty() ? "Nothing is left to do." : "To do, in this order:");
    int number = 0;
    for (Finding finding : status.findings()) {
      lines.add("");
      lines.add(++number + ". " + finding.problem());
      if (!finding.concerned().isEmpty()) {
        lines.add("   " + concerned(finding));
      }
      lines.add("   " + finding.step());
    }
    invocation.report().details(status, lines.stream().map(List::of).toList());
  }

  private static String sealingKeys(Status status) {
    return status.authorityKeyInHsm() == status.gatewayKeyInHsm()
        ? "The sealing key is %s.".formatted(place(status.authorityKeyInHsm()))
        : "The sealing key is %s in the private zone, and %s in the public one."
            .formatted(place(status.authorityKeyInHsm()), place(status.gatewayKeyInHsm()));
  }

  private static String place(boolean inHsm) {
    return inHsm ? "locked by an HSM" : "kept in a file";
  }

  private static String concerned(Finding finding) {
    boolean partners = finding.kind() == Finding.FindingKind.PARTNER_ON_RELEASE_1;
    String named =
        finding.concerned().stream()
            .map(one -> Names.quote(one.name()) + (partners ? "" : " (" + one.count() + ")"))
            .collect(Collectors.joining(", "));
    long rest =
        finding.count() - finding.concerned().stream().mapToLong(Finding.Concerned::count).sum();
    return (partners ? "They are " : "They belong to ")
        + named
        + (rest > 0 ? " and others (" + rest + ")." : ".");
  }
}
