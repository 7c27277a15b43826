package org.roleseal.client.reading;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Writer;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.stanza.RoleStanza;

/** The device's half of Dec: from a header to its file key, with the gateway's help. */
public final class Opener {
  /**
   * A file key, with the writer of the stanza that gave it.
   *
   * @param formerName the name that the gateway says the header is bound to, if not the file's
   */
  public record Opened(FileKey key, Writer writer, @Nullable String formerName)
      implements AutoCloseable {
    /** The plaintext. If the stanza signs the payload, the end is reported only once that holds. */
    public InputStream decrypt(RoleStanza stanza, InputStream payload) throws IOException {
      return Payload.opening(key, SignedPayload.of(stanza, payload));
    }

    @Override
    public void close() {
      key.close();
    }
  }

  private final Session session;
  private final Map<OrganisationId, String> origins = new HashMap<>();

  /** An opener caches which origins are trusted, so use it for one task on one thread. */
  public Opener(Session session) {
    this.session = session;
    origins.put(session.home(), session.account().organisation());
  }

  /**
   * The name of the stanza's origin, which must be this organisation or a partner that sends to it.
   */
  public String trustedOrigin(RoleStanza stanza) throws IOException {
    OrganisationId origin = stanza.capsule().origin();
    String name = origins.get(origin);
    if (name == null) {
      name =
          session
              .boards()
              .originName(origin)
              .orElseThrow(
                  () ->
                      new RolesealException.NotAllowed(
                          "The file comes from an organisation with which "
                              + session.account().organisation()
                              + " has no agreement to receive files: use another profile, or ask an"
                              + " administrator."));
      origins.put(origin, name);
    }
    return name;
  }

  /** Opens a stanza without its header. The caller must verify the header under the key. */
  public Opened unwrap(RoleStanza stanza) throws IOException {
    return open(stanza, ask(stanza));
  }

  /** Opens a stanza, and verifies its header under the key. */
  public Opened open(Header header, RoleStanza stanza) throws IOException {
    return open(header, stanza, ask(stanza));
  }

  /** As {@link #open(Header, RoleStanza)}, for a stanza of a batch. */
  Opened open(Header header, RoleStanza stanza, OpenBatch batch) throws IOException {
    Opened opened = open(stanza, batch);
    try {
      header.verify(opened.key());
      return opened;
    } catch (AgeException e) {
      opened.close();
      throw e;
    }
  }

  private Opened open(RoleStanza stanza, OpenBatch batch) throws IOException {
    DeviceCertificate certified = stanza.writer();
    var writer =
        new Writer(
            trustedOrigin(stanza),
            certified.userName(),
            certified.userId(),
            batch.partial(stanza).writerRevoked());
    return new Opened(batch.key(stanza), writer, batch.partial(stanza).formerName());
  }

  private OpenBatch ask(RoleStanza stanza) throws IOException {
    trustedOrigin(stanza);
    return OpenBatch.ask(session, List.of(stanza));
  }
}
