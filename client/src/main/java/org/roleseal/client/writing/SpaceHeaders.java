package org.roleseal.client.writing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.lookup.GatewayChecks;
import org.roleseal.client.port.SpacePort;
import org.roleseal.client.reading.OpenedVersion;
import org.roleseal.client.reading.VersionOpener;
import org.roleseal.client.session.SealingKeys;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpaceFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;

/** Gives the versions in one space new headers for its policy of today, on a manager's device. */
public final class SpaceHeaders {
  private final Session session;
  private final OpenSpace space;
  private SealingKeys keys;
  private Sealer sealer;

  public SpaceHeaders(Session session, OpenSpace space) throws IOException {
    this.session = session;
    this.space = space;
    keys = new SpaceBoards(session).sealingKeys(space.known());
    sealer = keys.sealer(session.device().withKeys().author(), null);
  }

  /** Refuses before anything is opened or sent. The gateway has the last word. */
  public static void checkManages(OpenSpace space, String deed) throws IOException {
    KnownSpace known = space.known();
    SpacePort port = space.session().gateway().spaces();
    if (!known.atHome() || port.keys(known.originId(), known.id()).right() != SpaceRight.MANAGE) {
      throw new RolesealException.NotAllowed(
          "Only a manager of %s can %s: ask one.".formatted(Names.quote(known.path()), deed));
    }
  }

  /** Fetches the boards again. */
  void renew() throws IOException {
    keys = new SpaceBoards(session).sealingKeys(space.known());
    sealer = keys.sealer(session.device().withKeys().author(), null);
  }

  /** What a header gets now, which lacks the partners' roles that cannot be sealed to. */
  Policy policy() {
    return keys.policy();
  }

  /** The partners' roles that read the space, and that a header cannot name just now. */
  Map<OrganisationId, Set<RoleId>> leftOut() {
    Map<OrganisationId, Set<RoleId>> missing = new HashMap<>();
    keys.boards()
        .home()
        .space(space.id())
        .map(Space::partners)
        .orElse(Map.of())
        .forEach(
            (partner, roles) -> {
              Set<RoleId> unnamed = new HashSet<>(roles);
              unnamed.removeAll(policy().rolesIn(partner));
              if (!unnamed.isEmpty()) {
                missing.put(partner, unnamed);
              }
            });
    return missing;
  }

  RolesealException cannotSealToAll() {
    String partners =
        leftOut().keySet().stream()
            .map(id -> Names.quote(keys.boards().nameOf(id)))
            .sorted()
            .collect(Collectors.joining(" and "));
    return new RolesealException.Unreachable(
        "A role at %s cannot be sealed to just now: try again later or, if it takes no more files, deny it."
            .formatted(partners));
  }

  /** A new header must not shut out a role that the old one names, and that the space still has. */
  void checkLosesNoReader(Policy old) throws RolesealException {
    for (Map.Entry<OrganisationId, Set<RoleId>> partner : leftOut().entrySet()) {
      if (!Collections.disjoint(partner.getValue(), old.rolesIn(partner.getKey()))) {
        throw cannotSealToAll();
      }
    }
  }

  /** Wraps the same file key, keeps the first writer's word, and sends no content. */
  void rewrap(OpenedVersion old) throws IOException {
    Place.InSpace place = placeOf(old);
    Rewrites.retrying(
        again -> {
          String rewriteId = begin(List.of(old), again);
          stage(rewriteId, old, old.key(), place.authorship(), old.signedDigest(), null);
          return commit(old.file(), rewriteId);
        });
  }

  /**
   * Streams every version through this device, and stores it under a new file key. A writer signs
   * the sealed payload, so the caller becomes the writer of each.
   */
  public FileInfo rekey(SpaceEntry entry, Progress progress) throws IOException {
    List<OpenedVersion> opened = new ArrayList<>();
    try {
      List<FileInfo> versions = new SpaceFiles(session).versions(space, entry);
      new VersionOpener(session)
          .each(
              versions.stream()
                  .filter(one -> !one.recalledByAdministrator() || one.equals(versions.getLast()))
                  .toList(),
              (_, opening) -> opened.add(opening.run()));
      begin(opened, false);
      return rekey(opened, progress).named(entry.path());
    } finally {
      opened.forEach(OpenedVersion::close);
    }
  }

  /** A file's path if that can be read, and otherwise the name that its id gives it. */
  String pathOf(FileInfo file) throws IOException {
    SpaceEntry entry = space.tree().withIds(List.of(file.id())).get(file.id());
    return entry == null ? space.root().pathOf(file.id()) : entry.path();
  }

  private FileInfo rekey(List<OpenedVersion> opened, Progress progress) throws IOException {
    FileInfo file = opened.getLast().file();
    Author author = session.device().withKeys().author();
    SealerCache sealers = SpaceWriter.sealersOf(session, space.known());
    try (Rekeying rekeying = new Rekeying(session, file, sealers)) {
      try {
        List<Rekeying.Sent> payloads = rekeying.send(opened, progress);
        FileInfo rekeyed =
            Rewrites.retrying(
                _ -> {
                  String rewriteId = begin(opened, true);
                  for (int i = 0; i < opened.size(); i++) {
                    stageRekeyed(rewriteId, opened.get(i), payloads.get(i), author);
                  }
                  return commit(file, rewriteId);
                });
        rekeying.finish();
        return rekeyed;
      } catch (IOException | RuntimeException e) {
        rekeying.fail(e);
        throw e;
      }
    }
  }

  private void stageRekeyed(String rewriteId, OpenedVersion old, Rekeying.Sent sent, Author author)
      throws IOException {
    Place.InSpace place = placeOf(old);
    var word = Authorship.of(author, place.slot(), sent.digest(), place.authorship().written());
    stage(rewriteId, old, sent.key(), word, sent.digest(), sent.uploadId());
  }

  /** Returns the id of a new rewrite for these versions. */
  private String begin(List<OpenedVersion> versions, boolean renew) throws IOException {
    if (renew) {
      renew();
    }
    for (OpenedVersion old : versions) {
      checkLosesNoReader(old.stanza().capsule().policy());
    }
    return Ids.random();
  }

  /**
   * Only the gateway says which versions are in the space. It could list any file that the manager
   * can open, to have its key sealed to the space's readers.
   */
  private Place.InSpace placeOf(OpenedVersion old) throws RolesealException {
    RoleStanza stanza = old.stanza();
    if (!stanza.capsule().origin().equals(session.home())) {
      throw GatewayChecks.forged(old.file(), "was written in another organisation");
    }
    stanza.checkPlace(slotOf(old), space.known().space().editorKey());
    return (Place.InSpace) requireNonNull(stanza.contents().binding()).place();
  }

  private Slot slotOf(OpenedVersion old) {
    return new Slot(space.id(), old.file().id(), old.file().version());
  }

  private void stage(
      String rewriteId,
      OpenedVersion old,
      FileKey key,
      Authorship word,
      Bytes digest,
      @Nullable String uploadId)
      throws IOException {
    var binder = Binding.inSpace(space.editorKeyForHeaders(), slotOf(old), word, digest);
    Bytes header =
        sealer.headerInSpace(key, binder, session.now().truncatedTo(ChronoUnit.SECONDS)).encode();
    var replacement = new Replacement(old.stanza().capsuleId(), header, uploadId);
    session
        .gateway()
        .stageReplacement(old.file().id(), rewriteId, old.file().version(), replacement);
  }

  private FileInfo commit(FileInfo file, String rewriteId) throws IOException {
    FileInfo changed = session.gateway().commitRewrite(file.id(), rewriteId, new Rewrite(null));
    return GatewayChecks.FILES.confirming(changed, file.id(), file.id(), file.version());
  }
}
