package org.roleseal.client;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.entries.SeenEntries;
import org.roleseal.client.io.Failures;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.reading.Opener;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceFiles;
import org.roleseal.client.spaces.SpaceIndex;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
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
    SpaceFiles inSpaces = new SpaceFiles(session);
    if (SpacePath.isOne(nameOrId)) {
      return OpenSpace.run(
          session, nameOrId, (space, path) -> inSpaces.versions(space, space.tree().require(path)));
    }
    List<FileInfo> listed = listed(nameOrId);
    return listed.getLast().space() == null
        ? listed
        : Failures.typed(
            () -> {
              OpenSpace space = OpenSpace.of(session, listed.getLast());
              return inSpaces.versions(space, SpaceFiles.entryOf(space, listed.getLast()));
            });
  }

  /**
   * Deletes all but a file's latest versions for good. It is for the file's owner, or a manager of
   * its space.
   *
   * @param file as its latest version was found. A later one that is stored meanwhile stays too
   * @param keep how many stay; at least 1
   * @return how many were deleted
   */
  public int prune(FileInfo file, int keep) throws IOException {
    if (keep < 1) {
      throw new RolesealException.Invalid(
          "The latest version always stays: keep at least 1, or remove the file.");
    } else if (!file.originId().equals(session.account().organisationId())) {
      throw new RolesealException.NotAllowed(
          "%s is stored by %s: ask there to have it pruned."
              .formatted(Names.quote(file.name()), Names.quote(file.origin())));
    }
    return session.gateway().prune(file.id(), Math.max(1, file.version() - keep + 1)).versions();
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
              asFirstWritten(
                  signed,
                  SealedFiles.seal(
                      List.of(stanza),
                      Optional.of(session.account()),
                      session.boards().forNames(),
                      false)),
              QuantumSafety.holdsFor(signed.header()));
        });
  }

  /**
   * Has this device forget which versions it has seen under this name, so that it takes what the
   * gateway has now. That is for a file that has rightly gone back, as after a restore. A name in a
   * space stands for that whole space.
   */
  public void forget(String name) throws IOException {
    if (SpacePath.isOne(name)) {
      OpenSpace space = OpenSpace.run(session, name, (found, _) -> found);
      SpaceIndex.forget(space);
      space.signed().seen().forget();
    } else {
      new LastSeenStore(session).forget(Failures.typed(() -> Names.checkFileName(name)));
    }
  }

  /** As {@link #forget}, for every name. */
  public void forgetAll() throws IOException {
    new LastSeenStore(session).forgetAll();
    SpaceIndex.forgetAll(session);
    SeenEntries.forgetAll(session);
  }

  /** In a space, a manager may have made the header of what another wrote. */
  private static Inspection.Seal asFirstWritten(VersionOpener.Signed signed, Inspection.Seal seal) {
    Binding binding = signed.stanza().contents().binding();
    if (signed.file().space() == null
        || binding == null
        || !(binding.place() instanceof Place.InSpace place)) {
      return seal;
    }
    return new Inspection.Seal(
        seal.origin(),
        seal.originId(),
        seal.originKnown(),
        signed.author().userName(),
        signed.author().userId(),
        place.authorship().written(),
        seal.expires(),
        seal.policy(),
        seal.contentSigned(),
        seal.format());
  }

  private List<FileInfo> listed(String nameOrId) throws IOException {
    try {
      Lookup lookup = new Lookup(session);
      return lookup.versions(lookup.find(nameOrId));
    } catch (RolesealException.NotFound latestIsHidden) {
      return Failures.typed(() -> earlier(nameOrId));
    }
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
