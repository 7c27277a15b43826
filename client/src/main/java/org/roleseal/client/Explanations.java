package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.people.ExplanationRequest;
import org.roleseal.api.wire.people.FilePolicy;

/** Who reads what in this organisation, and why. */
public final class Explanations {
  private static final String PATH = "/authority/explanations";

  private final Session session;

  Explanations(Session session) {
    this.session = session;
  }

  /** The chain of roles by which a user reads a file, or the reason why they cannot. */
  public Explanation explain(String user, FileInfo file) throws IOException {
    Request request = Request.post(PATH, new ExplanationRequest(user, policyOf(file)));
    Explanation byRoles = session.authority().call(request.safeToRepeat(), Explanation.class);
    return closure(file)
        .map(
            reason ->
                new Explanation(byRoles.user(), byRoles.userId(), false, byRoles.chain(), reason))
        .orElse(byRoles);
  }

  /** Everyone in this organisation who reads a file. A partner's readers are for it to list. */
  public List<Explanation> readers(FileInfo file) throws IOException {
    List<Explanation> readers =
        session
            .authority()
            .list(
                Request.post(PATH + "/readers", policyOf(file)).safeToRepeat(), Explanation.class);
    return closure(file).isPresent() ? List.of() : readers;
  }

  /** The stored files that a role's holders read, partners' among them. */
  public FileListing readableBy(String role) throws IOException {
    FileListing listing = new Lookup(session).listing("role", role);
    return new FileListing(
        listing.files().stream().filter(file -> closure(file).isEmpty()).toList(),
        listing.unreachable());
  }

  /** Why the file opens for nobody, if that is so. */
  private static Optional<String> closure(FileInfo file) {
    if (file.recalled()) {
      return Optional.of("The file was recalled.");
    }
    return Optional.ofNullable(file.expires())
        .filter(end -> !Instant.now().isBefore(end))
        .map(end -> "The file expired at " + end + ".");
  }

  private static FilePolicy policyOf(FileInfo file) {
    return new FilePolicy(
        file.originId(), file.policy().stream().filter(role -> !role.contains("/")).toList());
  }
}
