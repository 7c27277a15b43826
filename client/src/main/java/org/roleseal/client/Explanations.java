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
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.session.Session;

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

  /** The stored files that a role reads, partners' among them, each in the latest such version. */
  public FileListing readableBy(String role) throws IOException {
    FileListing versions = versionsReadableBy(role);
    Map<String, FileInfo> latest = new LinkedHashMap<>();
    versions.files().forEach(one -> latest.put(one.originId() + one.id(), one));
    return new FileListing(List.copyOf(latest.values()), versions.unreachable());
  }

  /** Every version that a role reads. What only its owner still opens is not among them. */
  public FileListing versionsReadableBy(String role) throws IOException {
    FileListing listing = session.gateway().versionsReadableBy(role);
    Instant now = session.now();
    return new FileListing(
        listing.files().stream().filter(one -> !one.hasEnded(now)).toList(), listing.unreachable());
  }

  private FilePolicy policyOf(FileInfo file) throws IOException {
    return FilePolicy.of(new Lookup(session).versions(file));
  }
}
