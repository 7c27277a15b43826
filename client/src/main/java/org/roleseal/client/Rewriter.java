package org.roleseal.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.FileIdentity;
import org.roleseal.crypto.stanza.RoleStanza;

/** Makes a new header for each version of one file, and has the gateway take them all at once. */
final class Rewriter {
  /** The boards may pass while the headers are on their way, or another device send its own. */
  private static final int ATTEMPTS = 6;

  private static final Duration COMMIT_PATIENCE = Duration.ofMinutes(10);

  /** What a version's next header is to hold. */
  private record Next(
      long version, RoleStanza old, FileKey key, Bytes digest, @Nullable String uploadId) {
    @Nullable Instant expires() {
      return old.contents().expires();
    }
  }

  /** Gives each version its sealer, from boards that it fetches anew. */
  @FunctionalInterface
  private interface Terms {
    Function<Next, Sealer> fetch() throws IOException;
  }

  private final Session session;
  private final FileInfo file;
  private final List<OpenedVersion> opened = new ArrayList<>();
  private final List<FileKey> newKeys = new ArrayList<>();

  Rewriter(Session session, FileInfo file) {
    this.session = session;
    this.file = file;
  }

  FileInfo share(Sharing sharing, Progress progress) throws IOException {
    Terms terms =
        () -> {
          Author author = session.device().held().author();
          Boards boards = session.boards().forWriting(sharing.roles());
          Policy policy = boards.policy(sharing.roles());
          return next -> new Sealer(author, boards, policy, sharing.expiry(next.expires()));
        };
    try {
      List<Next> all = openAll();
      return sharing.rekeys() ? rekey(sharing, terms, progress) : commit(all, terms, null);
    } finally {
      wipeKeys();
    }
  }

  FileInfo rename(String newName) throws IOException {
    try {
      List<Next> all = openAll();
      return commit(all, () -> sameTerms(all), newName);
    } finally {
      wipeKeys();
    }
  }

  /** An earlier version that has ended is passed over. For the latest, the gateway says why. */
  private List<Next> openAll() throws IOException {
    Sighting before = new Sightings(session).of(file).read();
    List<FileInfo> versions = new Versions(session).of(file);
    before.checkLatest(file.name(), file.id(), versions.getLast().version());
    List<Next> all = new ArrayList<>();
    for (FileInfo version : versions) {
      Instant expires = version.expires();
      boolean ended = version.recalled() || (expires != null && !Instant.now().isBefore(expires));
      if (!ended || version.equals(versions.getLast())) {
        OpenedVersion one = open(version);
        opened.add(one);
        all.add(new Next(version.version(), one.stanza(), one.key(), one.signedDigest(), null));
      }
    }
    return all;
  }

  private OpenedVersion open(FileInfo version) throws IOException {
    try {
      return new VersionOpener(session).open(version);
    } catch (RolesealException.NotAllowed e) {
      throw Failures.caused(
          new RolesealException.NotAllowed(
              "To share or rename %s you must be able to open its version %d. %s"
                  .formatted(Names.quote(file.name()), version.version(), e.getMessage())),
          e);
    }
  }

  private FileInfo rekey(Sharing sharing, Terms terms, Progress progress) throws IOException {
    progress.total(opened.stream().mapToLong(old -> old.file().size()).sum());
    var uploader =
        new Uploader(session, file.name(), new Access(sharing.roles(), sharing.expiry(null)));
    List<Next> all = new ArrayList<>();
    try {
      for (OpenedVersion old : opened) {
        FileKey key = FileKey.random();
        newKeys.add(key);
        try (Plaintext plaintext = old.plaintext()) {
          Uploader.Sent sent =
              uploader.send(key, Meter.of(progress).watching(plaintext), old.file().size());
          all.add(
              new Next(old.file().version(), old.stanza(), key, sent.digest(), sent.upload().id()));
        }
      }
      return commit(all, terms, null);
    } catch (IOException | RuntimeException e) {
      all.forEach(next -> uploader.abort(requireNonNull(next.uploadId())));
      throw e;
    }
  }

  /** Each version's policy and expiry as its writer signed them, not as the gateway lists them. */
  private Function<Next, Sealer> sameTerms(List<Next> all) throws IOException {
    Author author = session.device().held().author();
    List<Policy> policies = all.stream().map(next -> next.old().capsule().policy()).toList();
    Boards boards = session.boards().forWriting(rolesAtPartners(policies));
    if (!policies.stream().allMatch(boards::canSealTo)) {
      throw new RolesealException.Invalid(
          Names.quote(file.name())
              + " is sealed to a partner's role that takes no more files: share it without that"
              + " role, then rename it.");
    }
    return next -> new Sealer(author, boards, next.old().capsule().policy(), next.expires());
  }

  /** One name for each partner whose view is needed. Only its organisation is looked at. */
  private List<String> rolesAtPartners(List<Policy> policies) throws IOException {
    return session.boards().forWriting(List.of()).home().partners().stream()
        .filter(Board.Partner::sending)
        .flatMap(
            partner ->
                policies.stream()
                    .flatMap(policy -> policy.rolesIn(partner.id()).stream())
                    .limit(1)
                    .map(role -> partner.name() + "/" + role))
        .toList();
  }

  private FileInfo commit(List<Next> all, Terms terms, @Nullable String newName)
      throws IOException {
    String path = Listed.path(file) + "/rewrites/" + Ids.random();
    String name = Objects.requireNonNullElse(newName, file.name());
    Instant dated = dateAfter(all, name);
    for (int attempt = 1; ; attempt++) {
      try {
        Function<Next, Sealer> sealers = terms.fetch();
        for (Next next : all) {
          Replacement replacement = replacement(next, name, sealers.apply(next), dated);
          session.gateway().run(Request.put(path + "/versions/" + next.version(), replacement));
        }
        Request request = Request.post(path, new Rewrite(newName)).waiting(COMMIT_PATIENCE);
        FileInfo changed = session.gateway().call(request, FileInfo.class);
        remember(name, all.getLast().version(), dated);
        return Listed.confirming(changed, file.id(), name, all.getLast().version());
      } catch (RolesealException.Conflict e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
      Waiting.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(300 * attempt)));
    }
  }

  /** So that a device which has seen the new headers can tell the old ones. */
  private Instant dateAfter(List<Next> all, String name) throws IOException {
    return Sighting.dateAfter(
        all.stream()
            .map(next -> next.old().contents().written())
            .reduce(new Sightings(session).own(name).read().written(), Sighting::later));
  }

  private void remember(String name, long latest, Instant dated) throws IOException {
    Sightings sightings = new Sightings(session);
    sightings
        .own(name)
        .change(seen -> seen.with(file.id(), latest, dated).replaced(file.id(), latest, dated));
    sightings.of(file).change(seen -> seen.replaced(file.id(), latest, dated));
  }

  private Replacement replacement(Next next, String name, Sealer sealer, Instant dated) {
    var identity = new FileIdentity(session.account().userId(), name, file.id(), next.version());
    Header header =
        sealer.header(next.key(), Binding.of(next.key(), identity, next.digest()), dated);
    return new Replacement(next.old().capsuleId(), header.encode(), next.uploadId());
  }

  private void wipeKeys() {
    opened.forEach(OpenedVersion::close);
    newKeys.forEach(FileKey::close);
  }
}
