package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.client.io.Failures;
import org.roleseal.client.reading.Opener;
import org.roleseal.client.session.SealingKeys;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.stanza.RoleRecipient;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * Roles as an age recipient and this device as an age identity, for a program that brings its own
 * age.
 */
public final class Stanzas {
  /**
   * A file key and who wrapped it. The caller must check the header's MAC under it, as age does.
   * Closing wipes the key.
   */
  public record Unwrapped(Secret fileKey, Writer writer) implements AutoCloseable {
    @Override
    public void close() {
      fileKey.close();
    }
  }

  private final Session session;

  Stanzas(Session session) {
    this.session = session;
  }

  /** The recipient for these roles. It needs no server while the cached boards are current. */
  public String recipient(List<String> roles) throws IOException {
    return Failures.typed(
        () ->
            new RoleRecipient(session.boards().forWritingOffline(roles).policy(roles)).toString());
  }

  /**
   * For each file key, the stanzas of a detached file: the roles', and the recovery key's if the
   * board names one. It needs no server while the cached boards are current.
   */
  public List<List<Stanza>> wrap(String recipient, List<Secret> fileKeys) throws IOException {
    return Failures.typed(
        () -> {
          Policy policy = RoleRecipient.parse(recipient).policy();
          SealingKeys keys = session.boards().forSealingOffline(policy);
          Sealer sealer = keys.sealer(session.device().withKeys().author(), null);
          return fileKeys.stream()
              .map(key -> sealer.header(FileKey.of(key), null, session.now()).stanzas())
              .toList();
        });
  }

  /**
   * Opens the first of one file's stanzas that the user is entitled to, with the gateway's help.
   *
   * @throws RolesealException.NotAllowed if there is none
   */
  public Unwrapped unwrap(List<Stanza> stanzas) throws IOException {
    return Failures.typed(
        () ->
            firstAllowed(
                stanzas.stream().flatMap(stanza -> RoleStanza.of(stanza).stream()).toList(),
                stanza -> {
                  Opener.Opened opened = new Opener(session).unwrap(stanza);
                  return new Unwrapped(opened.key().secret(), opened.writer());
                }));
  }

  @FunctionalInterface
  interface Attempt<T> {
    T on(RoleStanza stanza) throws IOException;
  }

  /** Fails with the first refusal if every stanza is refused. */
  static <T> T firstAllowed(List<RoleStanza> stanzas, Attempt<T> attempt) throws IOException {
    RolesealException.NotAllowed first = null;
    for (RoleStanza stanza : stanzas) {
      try {
        return attempt.on(stanza);
      } catch (RolesealException.NotAllowed e) {
        first = first == null ? e : first;
      }
    }
    throw first != null
        ? first
        : new RolesealException.NotAllowed(
            "This age file is not sealed to roles: open it with its age identity.");
  }
}
