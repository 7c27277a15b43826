package org.roleseal.client.writing;

import java.io.IOException;
import java.time.Instant;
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
import org.roleseal.api.wire.files.NewHeaders;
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
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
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

  /**
   * Takes the key over. Only the gateway says which versions are in the space, and it could list
   * any file that the manager can open, to have its key sealed to the space's readers.
   */
  OldVersion placed(OpenedVersion opened) throws RolesealException {
    try {
      RoleStanza stanza = opened.stanza();
      if (!stanza.capsule().origin().equals(session.home())) {
        throw GatewayChecks.forged(opened.file(), "was written in another organisation");
      }
      stanza.checkPlace(slotOf(opened.file()), space.known().space().editorKey());
      return OldVersion.of(opened);
    } catch (RolesealException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Wraps the same file key, keeps the first writer's word, and sends no content. */
  FileInfo rewrap(OldVersion old) throws IOException {
    return Rewrites.retrying(
        again -> {
          Staging staging = begin(List.of(old), again);
          staging.add(rewrapped(old));
          return commit(old.file(), staging);
        });
  }

  /** The header that {@link #rewrap} would send now. */
  NewHeaders.NewHeader rewrapped(OldVersion old) throws IOException {
    checkLosesNoReader(old.policy());
    return headerFor(old, old.key(), wordOn(old), old.digest(), null);
  }

  /**
   * Streams every version through this device, and stores it under a new file key. A writer signs
   * the sealed payload, so the caller becomes the writer of each.
   */
  public FileInfo rekey(SpaceEntry entry, Progress progress) throws IOException {
    List<OldVersion> opened = new ArrayList<>();
    try {
      List<FileInfo> versions = new SpaceFiles(session).versions(space, entry);
      new VersionOpener(session)
          .each(
              versions.stream()
                  .filter(one -> !one.recalledByAdministrator() || one.equals(versions.getLast()))
                  .toList(),
              (_, opening) -> opened.add(placed(opening.run())));
      begin(opened, false);
      return rekey(opened, progress).named(entry.path());
    } finally {
      opened.forEach(OldVersion::close);
    }
  }

  /** A file's path if that can be read, and otherwise the name that its id gives it. */
  String pathOf(FileInfo file) throws IOException {
    SpaceEntry entry = space.tree().withIds(List.of(file.id())).get(file.id());
    return entry == null ? space.root().pathOf(file.id()) : entry.path();
  }

  private FileInfo rekey(List<OldVersion> opened, Progress progress) throws IOException {
    FileInfo file = opened.getLast().file();
    SealerCache sealers = SpaceWriter.sealersOf(session, space.known());
    try (Rekeying rekeying = new Rekeying(session, file, sealers)) {
      try {
        List<Rekeying.Sent> payloads = rekeying.send(opened, progress);
        FileInfo rekeyed =
            Rewrites.retrying(
                _ -> {
                  Staging staging = begin(opened, true);
                  for (int i = 0; i < opened.size(); i++) {
                    staging.add(rekeyed(opened.get(i), payloads.get(i)));
                  }
                  return commit(file, staging);
                });
        rekeying.finish();
        return rekeyed;
      } catch (IOException | RuntimeException e) {
        rekeying.fail(e);
        throw e;
      }
    }
  }

  private NewHeaders.NewHeader rekeyed(OldVersion old, Rekeying.Sent sent) throws IOException {
    var word =
        Authorship.of(sealer.author(), slotOf(old.file()), sent.digest(), wordOn(old).written());
    return headerFor(old, sent.key(), word, sent.digest(), sent.uploadId());
  }

  /** Begins a rewrite of these versions of one file. */
  private Staging begin(List<OldVersion> versions, boolean renew) throws IOException {
    if (renew) {
      renew();
    }
    for (OldVersion old : versions) {
      checkLosesNoReader(old.policy());
    }
    return new Staging(session.gateway(), versions.getLast().file().id());
  }

  private static Authorship wordOn(OldVersion old) {
    return ((Place.InSpace) old.binding().place()).authorship();
  }

  private Slot slotOf(FileInfo version) {
    return new Slot(space.id(), version.id(), version.version());
  }

  private NewHeaders.NewHeader headerFor(
      OldVersion old, FileKey key, Authorship word, Bytes digest, @Nullable String uploadId)
      throws IOException {
    var binder = Binding.inSpace(space.editorKeyForHeaders(), slotOf(old.file()), word, digest);
    Instant now = session.now().truncatedTo(ChronoUnit.SECONDS);
    return old.replacedBy(sealer.headerInSpace(key, binder, now), uploadId);
  }

  private static FileInfo commit(FileInfo file, Staging staging) throws IOException {
    return confirming(staging.commit(new Rewrite(null)), file);
  }

  static FileInfo confirming(FileInfo answer, FileInfo version) throws RolesealException {
    return GatewayChecks.FILES.confirming(answer, version.id(), version.id(), version.version());
  }
}
