package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.people.ExplanationRequest;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.entries.SpacesOfRole;
import org.roleseal.client.io.Failures;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.SpacePath;

/** Who reads what in this organisation, and why. Each answer covers every version of a file. */
public final class Explanations {
  private final Session session;

  Explanations(Session session) {
    this.session = session;
  }

  /** Finds the file to ask about, even if the caller may see only an earlier version of it. */
  public FileInfo find(String nameOrId) throws IOException {
    try {
      return new Versions(session).list(nameOrId).getLast();
    } catch (RolesealException.NotFound e) {
      throw new RolesealException.NotFound(
          e.getMessage()
              + " A partner's file is known here only if it is sealed to a role that is exposed to"
              + " that partner.");
    }
  }

  /**
   * The chain of roles by which a user reads each version that the caller may see, or the reason
   * why they cannot. For a partner's user, {@code ORG/NAME}, it throws {@link
   * RolesealException.Invalid} if only that partner can know.
   */
  public Explanation explain(String user, FileInfo file) throws IOException {
    return session.authority().explain(new ExplanationRequest(user, policyOf(file)));
  }

  /** Everyone in this organisation who reads any version; {@link #notCovered} has the rest. */
  public List<Explanation> readers(FileInfo file) throws IOException {
    return session.authority().readers(policyOf(file));
  }

  /** Who else may read a file, in sentences: partners' readers, and a recovery key's holder. */
  public List<String> notCovered(FileInfo file) throws IOException {
    return session.authority().notCovered(policyOf(file)).sentences();
  }

  /** Whether a name is that of a space or of a folder in one, whose readers are the space's. */
  public boolean isSpaceOrFolder(String name) throws IOException {
    return SpacePath.isOne(name)
        && Failures.typed(
            () -> SpacePath.parse(name).isRoot() || new Entries(session).find(name).folder());
  }

  /** As {@link #explain}, for the space that this name lies in. It needs no key of the space. */
  public Explanation explainSpace(String user, String name) throws IOException {
    return session.authority().explain(new ExplanationRequest(user, policyOfSpace(name)));
  }

  public List<Explanation> readersOfSpace(String name) throws IOException {
    return session.authority().readers(policyOfSpace(name));
  }

  public List<String> notCoveredInSpace(String name) throws IOException {
    return session.authority().notCovered(policyOfSpace(name)).sentences();
  }

  /** The spaces of which a role reads every file, as {@code /SPACE} or {@code //ORG/SPACE}. */
  public List<String> spacesReadableBy(String role) throws IOException {
    // Listing the spaces has the gateway bring its partners' views up to date.
    session.gateway().spaces().visible();
    return Failures.typed(() -> new SpacesOfRole(session).paths(role));
  }

  /**
   * The stored files outside spaces that a role reads, partners' among them, each in the latest
   * such version.
   */
  public FileListing readableBy(String role) throws IOException {
    FileListing versions = versionsReadableBy(role);
    Map<String, FileInfo> latest = new LinkedHashMap<>();
    versions.files().forEach(one -> latest.put(one.originId() + one.id(), one));
    return new FileListing(List.copyOf(latest.values()), versions.unreachable());
  }

  /**
   * Every version outside spaces that a role reads. What only its owner still opens is not among
   * them.
   */
  public FileListing versionsReadableBy(String role) throws IOException {
    FileListing listing = session.gateway().versionsReadableBy(role);
    Instant now = session.now();
    return new FileListing(
        listing.files().stream().filter(one -> one.space() == null && !one.hasEnded(now)).toList(),
        listing.unreachable());
  }

  private FilePolicy policyOf(FileInfo file) throws IOException {
    FileInfo.InSpace place = file.space();
    if (place == null) {
      return FilePolicy.of(new Lookup(session).versions(file));
    }
    return Failures.typed(
        () -> {
          KnownSpace space = new SpaceBoards(session).withId(file.originId(), place.id());
          FilePolicy listed = FilePolicy.of(new Lookup(session).versions(file.named(file.id())));
          return space.atHome() ? listed : listed.keeping(space.readers()::contains);
        });
  }

  private FilePolicy policyOfSpace(String name) throws IOException {
    return Failures.typed(
        () -> {
          SpacePath path = SpacePath.parse(name);
          KnownSpace space = new SpaceBoards(session).named(path.organisation(), path.space());
          return new FilePolicy(
              space.originId(), space.atHome() ? null : space.readers(), null, null, space.id());
        });
  }
}
