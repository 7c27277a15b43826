package org.roleseal.client.writing;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.client.Access;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Step;
import org.roleseal.client.io.Waiting;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.lookup.LastSeen;
import org.roleseal.client.lookup.LastSeenStore;
import org.roleseal.client.lookup.Lookup;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.SealingKeys;
import org.roleseal.client.session.Session;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;

/** Makes a new header for each version of one file, and has the gateway take them all at once. */
public final class Rewriter {
  /**
   * A commit conflicts if a board changed while the headers were sent, or if another device sent
   * its own.
   */
  private static final int ATTEMPTS = 6;

  /** What a version's next header is to hold. */
  private record Next(OldVersion old, FileKey key, Bytes digest, @Nullable String uploadId) {
    long version() {
      return old.file().version();
    }

    @Nullable Instant expires() {
      return old.expires();
    }
  }

  /** Gives each version its sealer, from boards that it fetches anew. */
  @FunctionalInterface
  private interface Terms {
    Function<Next, Sealer> fetch() throws IOException;
  }

  private final Session session;
  private final FileInfo file;
  private final List<OldVersion> opened = new ArrayList<>();

  public Rewriter(Session session, FileInfo file) {
    this.session = session;
    this.file = file;
  }

  public FileInfo share(ShareTerms sharing, Progress progress) throws IOException {
    Terms terms =
        () -> {
          Author author = session.device().withKeys().author();
          SealingKeys keys = session.boards().forSealing(sharing.roles());
          Map<Optional<Instant>, Sealer> byExpiry = new HashMap<>();
          return next ->
              byExpiry.computeIfAbsent(
                  Optional.ofNullable(sharing.expiry(next.expires())),
                  expires -> keys.sealer(author, expires.orElse(null)));
        };
    Sealer.checkInFuture(sharing.expiry(null), session.now());
    try {
      List<Next> all = openAll();
      checkReachesReaders(sharing.expiry(all.getLast().expires()));
      return sharing.rekeys() ? rekey(sharing, terms, progress) : commit(all, terms, null);
    } finally {
      wipeKeys();
    }
  }

  public FileInfo rename(String newName) throws IOException {
    try {
      List<Next> all = openAll();
      return commit(all, () -> sameTerms(all), newName);
    } finally {
      wipeKeys();
    }
  }

  /**
   * Refuses to keep an expiry that has passed, as no reader could open the file. Only the owner can
   * say whether to lift it.
   */
  private void checkReachesReaders(@Nullable Instant expires) throws RolesealException {
    if (expires != null && !expires.isAfter(session.now())) {
      throw new RolesealException.Invalid(
          "%s expired at %s: share it with a new expiry (--expires), or with none (--no-expiry)."
              .formatted(Names.quote(file.name()), expires));
    }
  }

  /**
   * Opens every version. An earlier one that has expired or was recalled is skipped if it does not
   * open, and stays readable by its owner alone.
   */
  private List<Next> openAll() throws IOException {
    LastSeen before = new LastSeenStore(session).of(file).read();
    List<FileInfo> versions = new Lookup(session).versions(file);
    before.checkLatest(file.name(), file.id(), versions.getLast().version());
    new VersionOpener(session)
        .each(
            versions,
            (version, opening) -> {
              try {
                opened.add(OldVersion.of(open(version, opening)));
              } catch (RolesealException.NotAllowed | RolesealException.Damaged e) {
                if (!version.hasEnded(session.now()) || version.equals(versions.getLast())) {
                  throw e;
                }
              }
            });
    return opened.stream().map(old -> new Next(old, old.key(), old.digest(), null)).toList();
  }

  private OpenedVersion open(FileInfo version, Step<OpenedVersion> opening) throws IOException {
    try {
      OpenedVersion one = opening.run();
      if (one.hasFormerName()) {
        // Only the gateway says that it is this file's, which is not enough to share its key.
        one.close();
        throw GatewayChecks.forged(version, "was written for another name");
      }
      return one;
    } catch (RolesealException.NotAllowed e) {
      throw Failures.caused(
          new RolesealException.NotAllowed(
              "To share or rename %s you must be able to open its version %d. %s"
                  .formatted(Names.quote(file.name()), version.version(), e.getMessage())),
          e);
    }
  }

  private FileInfo rekey(ShareTerms sharing, Terms terms, Progress progress) throws IOException {
    Access access = new Access(sharing.roles(), sharing.expiry(null));
    try (Rekeying rekeying = new Rekeying(session, file, new SealerCache(session, access))) {
      try {
        List<Rekeying.Sent> payloads = rekeying.send(opened, progress);
        List<Next> all = new ArrayList<>();
        for (OldVersion old : opened) {
          Rekeying.Sent sent = payloads.get(all.size());
          all.add(new Next(old, sent.key(), sent.digest(), sent.uploadId()));
        }
        FileInfo shared = commit(all, terms, null);
        rekeying.finish();
        return shared;
      } catch (IOException | RuntimeException e) {
        rekeying.fail(e);
        throw e;
      }
    }
  }

  /**
   * Keeps each version's policy and expiry as its writer signed them, not as the gateway lists
   * them.
   */
  private Function<Next, Sealer> sameTerms(List<Next> all) throws IOException {
    Author author = session.device().withKeys().author();
    List<Policy> policies = all.stream().map(next -> next.old().policy()).toList();
    Boards boards =
        KeptPolicies.boardsFor(
            session,
            policies,
            Names.quote(file.name())
                + " is sealed to a partner's role that takes no more files: share it without that"
                + " role, then rename it.");
    Map<Policy, SealingKeys> keys = new HashMap<>();
    for (Policy policy : Set.copyOf(policies)) {
      keys.put(policy, session.boards().forSealing(boards, policy));
    }
    record Kept(Policy policy, @Nullable Instant expires) {}
    Map<Kept, Sealer> sealers = new HashMap<>();
    return next ->
        sealers.computeIfAbsent(
            new Kept(next.old().policy(), next.expires()),
            kept -> Objects.requireNonNull(keys.get(kept.policy())).sealer(author, kept.expires()));
  }

  private FileInfo commit(List<Next> all, Terms terms, @Nullable String newName)
      throws IOException {
    String name = Objects.requireNonNullElse(newName, file.name());
    Instant dated = dateAfter(all, name);
    for (int attempt = 1; ; attempt++) {
      try {
        Function<Next, Sealer> sealers = terms.fetch();
        var staging = new Staging(session.gateway(), file.id());
        for (Next next : all) {
          staging.add(headerFor(next, name, sealers.apply(next), dated));
        }
        FileInfo changed = staging.commit(new Rewrite(newName));
        remember(name, all.getLast().version(), dated);
        return GatewayChecks.FILES.confirming(changed, file.id(), name, all.getLast().version());
      } catch (RolesealException.Conflict e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
      Waiting.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(300 * attempt)));
    }
  }

  /**
   * Dates the new headers after all old ones, so that a device which has seen them refuses the old.
   */
  private Instant dateAfter(List<Next> all, String name) throws IOException {
    return LastSeen.dateAfter(
        all.stream()
            .map(next -> next.old().written())
            .reduce(new LastSeenStore(session).own(name).read().since(), LastSeen::later),
        session.clock());
  }

  private void remember(String name, long latest, Instant dated) throws IOException {
    LastSeenStore store = new LastSeenStore(session);
    store
        .own(name)
        .change(seen -> seen.with(file.id(), latest, dated).replaced(file.id(), latest, dated));
    store.of(file).change(seen -> seen.replaced(file.id(), latest, dated));
  }

  private NewHeaders.NewHeader headerFor(Next next, String name, Sealer sealer, Instant dated) {
    var identity = new FileIdentity(session.account().userId(), name, file.id(), next.version());
    Header header =
        sealer.header(next.key(), Binding.of(next.key(), identity, next.digest()), dated);
    return next.old().replacedBy(header, next.uploadId());
  }

  private void wipeKeys() {
    opened.forEach(OldVersion::close);
  }
}
