package org.roleseal.client.writing;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.status.VersionUpgrade;
import org.roleseal.client.Access;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.lookup.LastSeen;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.session.SealingKeys;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.FileIdentity;

/**
 * Gives one version after another a header in today's format. The policy and the expiry are those
 * that its writer signed, and never what the gateway lists.
 */
final class VersionUpgrader {
  /** A header conflicts if a board has changed since its keys were fetched. */
  private static final int ATTEMPTS = 3;

  private static final int MAX_CACHED_POLICIES = 64;

  private final Session session;
  private final Map<Policy, SealerCache> sealers = new HashMap<>();

  VersionUpgrader(Session session) {
    this.session = session;
  }

  /** Wraps the same file key, and sends no content. */
  void rewrap(OpenedVersion old) throws IOException {
    checkName(old);
    commit(old, old.key(), old.signedDigest(), null);
  }

  /** Streams the content through this device, and stores it under a new file key. */
  void rekey(OpenedVersion old, Progress progress) throws IOException {
    checkName(old);
    try (Rekeying rekeying = new Rekeying(session, old.file(), sealersFor(old))) {
      try {
        Rekeying.Sent sent = rekeying.send(List.of(OldVersion.of(old)), progress).getFirst();
        commit(old, sent.key(), sent.digest(), sent.uploadId());
        rekeying.finish();
      } catch (IOException | RuntimeException e) {
        rekeying.fail(e);
        throw e;
      }
    }
  }

  /** Only the gateway says that it is this file's, which is not enough to sign it anew. */
  private static void checkName(OpenedVersion old) throws RolesealException {
    if (old.hasFormerName()) {
      throw new RolesealException.NotAllowed(
          "A rename passed it over, so its header has a former name: fetch what you need of the"
              + " file, store that anew, and purge this one.");
    }
  }

  private void commit(OpenedVersion old, FileKey key, Bytes digest, @Nullable String uploadId)
      throws IOException {
    FileInfo file = old.file();
    Contents was = old.stanza().contents();
    var identity =
        new FileIdentity(session.account().userId(), file.name(), file.id(), file.version());
    Binding binding = Binding.of(key, identity, digest);
    Instant dated = LastSeen.dateAfter(was.written(), session.clock());
    for (int attempt = 1; ; attempt++) {
      Sealer sealer = sealersFor(old).keeping(was.expires(), attempt > 1);
      Bytes header = sealer.header(key, binding, dated).encode();
      var replacement = new Replacement(old.stanza().capsuleId(), header, uploadId);
      try {
        session
            .gateway()
            .upgrade(file.id(), file.version(), new VersionUpgrade(file.name(), replacement));
        new LastSeenStore(session).of(file).change(seen -> seen.with(file, dated));
        return;
      } catch (RolesealException.Conflict e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private SealerCache sealersFor(OpenedVersion old) {
    Policy policy = old.stanza().capsule().policy();
    if (sealers.size() == MAX_CACHED_POLICIES && !sealers.containsKey(policy)) {
      sealers.clear();
    }
    return sealers.computeIfAbsent(
        policy, _ -> new SealerCache(session, spelt(policy), () -> keys(policy)));
  }

  private SealingKeys keys(Policy policy) throws IOException {
    Boards boards =
        KeptPolicies.boardsFor(
            session,
            List.of(policy),
            "It is sealed to a partner's role that takes no more files: share it without that"
                + " role.");
    return session.boards().forSealing(boards, policy);
  }

  /** The journal of a rekeying holds this, so that no upload goes on for other roles. */
  private static Access spelt(Policy policy) {
    return new Access(
        policy.roles().entrySet().stream()
            .flatMap(named -> named.getValue().stream().map(role -> named.getKey() + "/" + role))
            .toList(),
        null);
  }
}
