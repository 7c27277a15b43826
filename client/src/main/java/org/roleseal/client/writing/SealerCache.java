package org.roleseal.client.writing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.client.Access;
import org.roleseal.client.io.Step;
import org.roleseal.client.session.Device;
import org.roleseal.client.session.SealingKeys;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.stanza.MarkKey;

/**
 * Keeps the sealer for one policy, and makes it again from fresh boards after a few seconds. It is
 * safe for many threads.
 */
public final class SealerCache {
  private static final Duration BOARDS_STAY_FRESH = Duration.ofSeconds(10);

  private final Session session;
  private final Access access;
  private final Step<SealingKeys> source;
  private @Nullable SealingKeys keys;
  private @Nullable Sealer sealer;
  private @Nullable MarkKey markKey;
  private Instant stale = Instant.MIN;

  public SealerCache(Session session, Access access) {
    this(session, access, () -> session.boards().forSealing(access.roles()));
  }

  /** For roles that cannot be looked up by name. The source fetches fresh keys at each call. */
  SealerCache(Session session, Access access, Step<SealingKeys> source) {
    this.session = session;
    this.access = access;
    this.source = source;
  }

  Access access() {
    return access;
  }

  /**
   * A sealer from recent boards, so that a role that was unlinked during a long upload is not in
   * the capsule.
   */
  public synchronized Sealer current() throws IOException {
    return sealer != null && session.now().isBefore(stale) ? sealer : renewed();
  }

  /** A sealer for a header that keeps the expiry of an earlier one, which may have passed. */
  synchronized Sealer keeping(@Nullable Instant expires, boolean renew) throws IOException {
    if (renew || keys == null || !session.now().isBefore(stale)) {
      renewed();
    }
    return requireNonNull(keys).sealer(session.device().withKeys().author(), expires);
  }

  /** The key that goes with the latest sealer, if the device has it. */
  synchronized Optional<MarkKey> markKey() {
    return Optional.ofNullable(markKey);
  }

  synchronized Sealer renewed() throws IOException {
    Device.Stored device = session.device().withKeys();
    keys = source.run();
    markKey = device.markKeyFor(keys.boards().home().generation()).orElse(null);
    sealer = keys.sealer(device.author(), Sealer.checkInFuture(access.expires(), session.now()));
    stale = session.now().plus(BOARDS_STAY_FRESH);
    return sealer;
  }
}
