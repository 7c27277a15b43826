package org.roleseal.client;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.io.Failures;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.reading.Opener;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.QuantumSafety;
import org.roleseal.crypto.stanza.RoleStanza;

/** Every version of a stored file. {@link StoredFiles#open} takes any of them. */
public final class Versions {
  private final Session session;

  Versions(Session session) {
    this.session = session;
  }

  /** Those that the caller may see, oldest first. The latest need not be among them. */
  public List<FileInfo> list(String nameOrId) throws IOException {
    try {
      Lookup lookup = new Lookup(session);
      return lookup.versions(lookup.find(nameOrId));
    } catch (RolesealException.NotFound latestIsHidden) {
      return Failures.typed(() -> earlier(nameOrId));
    }
  }

  public FileInfo find(String nameOrId, long version) throws IOException {
    return list(nameOrId).stream()
        .filter(one -> one.version() == version)
        .findAny()
        .orElseThrow(
            () ->
                new RolesealException.NotFound(
                    "%s has no version %d that you may read: list its versions."
                        .formatted(Names.quote(nameOrId), version)));
  }

  /**
   * What the version's header says, without opening it or fetching the payload. Its owner's
   * signature is checked, but not the name or the content, and the size is the gateway's word.
   */
  public Inspection inspect(FileInfo version) throws IOException {
    return Failures.typed(
        () -> {
          VersionOpener.Signed signed = new VersionOpener(session).signed(version);
          RoleStanza stanza = signed.stanza();
          new Opener(session).trustedOrigin(stanza);
          return new Inspection(
              signed.header().stanzas().stream().map(Stanza::type).toList(),
              version.size(),
              SealedFiles.seal(
                  List.of(stanza),
                  Optional.of(session.account()),
                  session.boards().forNames(),
                  false),
              QuantumSafety.holdsFor(signed.header()));
        });
  }

  /**
   * Has this device forget which versions it has seen under this name, so that it takes what the
   * gateway has now. That is for a file that has rightly gone back, as after a restore.
   */
  public void forget(String name) throws IOException {
    new LastSeenStore(session).forget(Failures.typed(() -> Names.checkFileName(name)));
  }

  /** As {@link #forget}, for every name. */
  public void forgetAll() throws IOException {
    new LastSeenStore(session).forgetAll();
  }

  private List<FileInfo> earlier(String nameOrId) throws IOException {
    boolean byId = Ids.isId(nameOrId);
    String wanted = byId ? Ids.parse(nameOrId, "a file") : Names.checkFileName(nameOrId);
    List<FileInfo> all =
        byId ? session.gateway().versionsWithId(wanted) : session.gateway().versionsNamed(wanted);
    Map<String, FileInfo> files = new LinkedHashMap<>();
    all.forEach(one -> files.put(one.originId() + one.id(), one));
    Lookup.only(
        wanted, List.copyOf(files.values()), one -> wanted.equals(byId ? one.id() : one.name()));
    return all;
  }
}
