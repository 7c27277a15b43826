package org.roleseal.cli.files;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.cli.invocation.Invocation;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.client.Access;
import org.roleseal.client.Roleseal;
import org.roleseal.crypto.naming.Names;

/** A move into a space, out of one or to another, which changes who reads. */
record MoveAcross(Invocation invocation, String name, String newName, List<String> roles) {
  boolean touchesASpace() {
    return NameOrFile.isInSpace(name) || NameOrFile.isInSpace(newName);
  }

  boolean becomesOwn() {
    return NameOrFile.isInSpace(name) && !NameOrFile.isInSpace(newName);
  }

  void checkOptions() {
    if (becomesOwn() && roles.isEmpty()) {
      throw Stop.usage(
          "What leaves a space becomes your own: name the roles that may then open it, with --to.");
    } else if (!becomesOwn() && !roles.isEmpty()) {
      throw Stop.usage(
          "--to is only for what leaves a space to become your own: use 'share' or 'spaces"
              + " allow'.");
    }
  }

  void moveFile() throws IOException {
    Roleseal client = invocation.client();
    FileInfo file = client.own().named(name);
    invocation.confirm(
        "Move %s? It will be read by %s, in place of %s, and its saved copies will stop opening."
            .formatted(Names.quote(file.name()), newReaders(), formerReaders(file)));

    FileInfo moved;
    if (becomesOwn()) {
      Access access = new Access(roles, null);
      moved = client.moves().toOwn(file, newName, access);
      AccessOptions.warnIfUnreadable(client, access, invocation.report());
    } else {
      moved = client.moves().toSpace(file, newName);
    }
    invocation.report().summary(moved);
    invocation
        .report()
        .say(
            "Moved %s to %s. Every version is now read by %s, in place of %s."
                .formatted(
                    Names.quote(file.name()),
                    Names.quote(moved.name()),
                    newReaders(),
                    formerReaders(file)));
  }

  String newReaders() {
    return becomesOwn() ? Names.printable(String.join(", ", roles)) : everyoneIn(newName);
  }

  private static String formerReaders(FileInfo file) {
    return file.space() == null
        ? Names.printable(String.join(", ", file.policy()))
        : everyoneIn(file.name());
  }

  private static String everyoneIn(String path) {
    return "everyone in " + Names.quote(path.replaceFirst("(?s)^(//[^/]*)?(/[^/]*).*", "$1$2"));
  }
}
