package org.roleseal.cli.administration;

import org.roleseal.api.imports.ImportOptions;
import picocli.CommandLine.Option;

/** What {@code members import} takes besides the arguments of any import. */
final class ImportOfMembers extends Import {
  @Option(
      names = "--reinstate",
      description = "Bring back the revoked users whom the file lists, rather than refuse it.")
  boolean reinstate;

  @Override
  ImportOptions options() {
    return reinstate ? super.options().withReinstate() : super.options();
  }
}
