package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.roleseal.api.files.BinnedFile;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.RestorationRequest;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.naming.Names;

/** Removed files: the caller's or, for an administrator, everyone's. */
public final class Bin {
  private final Session session;

  Bin(Session session) {
    this.session = session;
  }

  public List<BinnedFile> list() throws IOException {
    return session.gateway().bin();
  }

  /** The one removed file of this id or name. Among several owners' it takes the caller's. */
  public BinnedFile find(String nameOrId) throws IOException {
    String name = Names.nfc(nameOrId);
    List<BinnedFile> all =
        list().stream()
            .filter(one -> one.file().id().equalsIgnoreCase(name) || one.file().name().equals(name))
            .toList();
    String caller = session.account().userId();
    List<BinnedFile> own = all.stream().filter(one -> one.file().ownerId().equals(caller)).toList();
    List<BinnedFile> found = own.isEmpty() ? all : own;
    if (found.isEmpty()) {
      throw new RolesealException.NotFound(
          "There is no file " + Names.quote(name) + " in the bin: list it to see what is.");
    } else if (found.size() > 1) {
      throw new RolesealException.Invalid(
          "Several files in the bin are called %s, so give one's id: %s."
              .formatted(
                  Names.quote(name),
                  found.stream().map(Bin::choice).collect(Collectors.joining(", "))));
    }
    return found.getFirst();
  }

  /** Refused if its owner has given the name to another file since. */
  public FileInfo restore(BinnedFile removed) throws IOException {
    var asked = new RestorationRequest(removed.file().ownerId(), removed.file().id());
    return session
        .gateway()
        .restore(removed.file().id(), session.authority().signRestoration(asked));
  }

  /** Deletes it for good. Copies that were saved still open, unless it was recalled. */
  public void purge(BinnedFile removed) throws IOException {
    session.gateway().purge(removed.file().id());
  }

  private static String choice(BinnedFile one) {
    return Names.printable(
        "%s (%s's, removed at %s)".formatted(one.file().id(), one.file().owner(), one.removed()));
  }
}
