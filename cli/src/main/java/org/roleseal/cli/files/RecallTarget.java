package org.roleseal.cli.files;

import java.io.IOException;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.naming.Names;

/**
 * Resolves the argument of {@code recall} or {@code unrecall}, and refuses one that could mean two
 * files.
 */
record RecallTarget(Roleseal client, String text) {
  /** The stored file, which may be in the bin. Empty if a sealed file here is meant. */
  Optional<FileInfo> stored() throws IOException {
    NameOrFile argument = new NameOrFile(text);
    if (argument.isPathOnly()) {
      return Optional.empty();
    } else if (!argument.isSealedHere()) {
      return Optional.of(find());
    }
    String name = Names.nfc(text);
    for (FileInfo file : client.files().list(name).files()) {
      if (file.name().equals(name) && file.originId().equals(client.account().organisationId())) {
        throw Stop.usage(
            "%s is both a sealed file here and a stored file: give %s for the one, or %s for the other."
                .formatted(Names.quote(text), Names.quote("./" + text), file.id()));
      }
    }
    return Optional.empty();
  }

  static String describe(FileInfo file) {
    return Names.printable(file.owner()) + "'s " + Names.quote(file.name());
  }

  private FileInfo find() throws IOException {
    try {
      return client.own().find(text);
    } catch (RolesealException.NotFound | RolesealException.Unreachable notListed) {
      try {
        return client.bin().find(text).file();
      } catch (RolesealException.NotFound e) {
        throw notListed;
      }
    }
  }
}
