package org.roleseal.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.api.erasure.ErasurePreview;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.erasure.ErasureSubject;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.erasure.ErasedEntry;
import org.roleseal.api.wire.erasure.ErasureRequest;
import org.roleseal.api.wire.erasure.ErasureSelection;
import org.roleseal.api.wire.erasure.Reason;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.api.wire.erasure.WarrantRequest;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.ErasurePort;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.PastEntries;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.SpaceIndex;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * Erases files for good: their versions, their copies, and their names in the audit trail, here and
 * at partners. It is for their owners, their spaces' managers and administrators. Auditors may
 * preview.
 */
public final class Erasures {
  /**
   * An erasure that has been previewed, and changes nothing until it is given to {@link #erase}.
   */
  public static final class Plan {
    private final ErasureSelection selection;
    private final ErasurePreview preview;

    private Plan(ErasureSelection selection, ErasurePreview preview) {
      this.selection = selection;
      this.preview = preview;
    }

    /** What is in a space has its path as its name. */
    public ErasurePreview preview() {
      return preview;
    }
  }

  private final Session session;

  Erasures(Session session) {
    this.session = session;
  }

  public Plan preview(ErasureScope scope) throws IOException {
    return Failures.typed(
        () -> {
          List<ErasedEntry> entries = new ArrayList<>();
          List<String> paths = new ArrayList<>();
          for (String name : scope.names.stream().filter(SpacePath::isOne).toList()) {
            resolve(SpacePath.parse(name), entries, paths);
          }
          List<String> own = scope.names.stream().filter(name -> !SpacePath.isOne(name)).toList();
          var selection =
              new ErasureSelection(
                  own, entries, scope.stanzas, scope.recursive, scope.owner, scope.allOwners);
          return new Plan(selection, withPaths(port().preview(selection), selection, paths));
        });
  }

  /**
   * Erases exactly what was previewed, or nothing. An administrator's erasure also takes the
   * reasons of requests and emergencies that quote one of the names.
   *
   * @param reason the audit trail keeps it, so it is refused if it holds one of the names
   * @throws RolesealException.Conflict if any of the files has changed since the preview
   */
  public ErasureInfo erase(Plan plan, String reason) throws IOException {
    List<ErasureSubject> inSpaces =
        plan.preview.subjects().stream().filter(one -> one.spaceId() != null).toList();
    return Failures.typed(
        () -> {
          // The gateway does not know these names, and must not learn them from the reason.
          Reason.checkFreeOf(
              Reason.check(reason),
              inSpaces.stream()
                  .flatMap(
                      one ->
                          SpacePath.parse(one.name()).parts().stream()
                              .filter(part -> !part.equals(one.id())))
                  .toList());
          List<ErasedEntry> entries =
              inSpaces.stream()
                  .map(
                      one -> new ErasedEntry(requireNonNull(one.spaceId()), one.id(), one.folder()))
                  .toList();
          // The gateway is asked in spite of an obstacle, so that the attempt is on the record.
          Warrant warrant = plan.preview.obstacles().isEmpty() ? warrant(plan, entries) : null;
          ErasureInfo done =
              port()
                  .erase(
                      new ErasureRequest(plan.selection, plan.preview.digest(), reason, warrant));
          for (String spaceId : entries.stream().map(ErasedEntry::spaceId).distinct().toList()) {
            KnownSpace known =
                new SpaceBoards(session).forVerifying(session.account().organisationId(), spaceId);
            SpaceIndex.forget(new OpenSpace(session, known));
          }
          return done;
        });
  }

  /** The caller's or, for administrators and auditors, everyone's. Oldest first. */
  public List<ErasureInfo> list() throws IOException {
    return port().erasures().stream().sorted(Comparator.comparing(ErasureInfo::time)).toList();
  }

  /** The authority signs it now, so a later one may show more partners as having confirmed. */
  public ErasureReceipt receipt(String erasureId) throws IOException {
    return Failures.typed(
        () -> {
          ErasureReceipt receipt =
              port().receipt(erasureId).verify(session.account().organisationId());
          if (!receipt.erasure().id().equalsIgnoreCase(erasureId)) {
            throw new RolesealException.Damaged(
                "The gateway gave another erasure's receipt: tell an administrator.");
          }
          return receipt;
        });
  }

  /** Checks a receipt that was saved as JSON. It asks no server, and needs no sign-in. */
  public static ErasureReceipt verify(byte[] json, String organisationId) throws IOException {
    return Failures.typed(() -> Json.read(json, ErasureReceipt.class).verify(organisationId));
  }

  private @Nullable Warrant warrant(Plan plan, List<ErasedEntry> entries) throws IOException {
    List<String> names = session.authority().me().administrator() ? topNames(plan) : List.of();
    return entries.isEmpty() && names.isEmpty()
        ? null
        : session.authority().warrant(new WarrantRequest(entries, names));
  }

  /** What lies in an erased folder goes by that folder, as its own name may be a common one. */
  private static List<String> topNames(Plan plan) {
    Set<String> all = new HashSet<>();
    plan.selection.names().forEach(name -> all.add(name.replaceFirst("/$", "")));
    for (ErasureSubject subject : plan.preview.subjects()) {
      if (!subject.state().stays()) {
        all.add(subject.name());
        all.addAll(subject.formerNames());
      }
    }
    all.remove("");
    return all.stream()
        .filter(
            name ->
                IntStream.range(0, name.length())
                    .noneMatch(at -> name.charAt(at) == '/' && all.contains(name.substring(0, at))))
        .toList();
  }

  private void resolve(SpacePath path, List<ErasedEntry> entries, List<String> paths)
      throws IOException {
    OpenSpace space = OpenSpace.at(session, path);
    String spaceId = space.known().idAtHome();
    if (path.isRoot()) {
      entries.add(new ErasedEntry(spaceId, spaceId, true));
      paths.add(space.known().path());
      return;
    }
    for (SpaceEntry entry : PastEntries.at(space, path)) {
      entries.add(new ErasedEntry(spaceId, entry.id(), entry.isFolder()));
      paths.add(entry.path());
    }
  }

  /** The warrant covers what the gateway lists, so the gateway must not slip an entry in. */
  private ErasurePreview withPaths(
      ErasurePreview preview, ErasureSelection selection, List<String> paths) throws IOException {
    Map<String, SpaceEntry> known = new HashMap<>();
    Map<String, List<String>> bySpace = new HashMap<>();
    preview.subjects().stream()
        .filter(one -> one.spaceId() != null)
        .forEach(
            one -> bySpace.computeIfAbsent(one.spaceId(), _ -> new ArrayList<>()).add(one.id()));
    for (Map.Entry<String, List<String>> space : bySpace.entrySet()) {
      known.putAll(PastEntries.withIds(session, space.getKey(), space.getValue()));
    }
    Set<String> byId = idsIn(selection);
    List<ErasureSubject> named = new ArrayList<>();
    for (ErasureSubject subject : preview.subjects()) {
      SpaceEntry entry = known.get(subject.id());
      String spaceId = subject.spaceId();
      named.add(
          spaceId == null
              ? subject
              : subject.named(
                  entry == null
                      ? PastEntries.pathById(session, spaceId, subject.id())
                      : entry.path()));
      if (spaceId != null
          && preview.obstacles().isEmpty()
          && !byId.contains(subject.id())
          && !isMeant(entry, paths)) {
        throw new RolesealException.Damaged(
            "The gateway would erase %s, which is damaged or was not asked for: remove it with 'rm' if it should go, and otherwise tell an administrator."
                .formatted(Names.quote(named.getLast().name())));
      }
    }
    named.sort(Comparator.comparing(ErasureSubject::name));
    return new ErasurePreview(
        preview.digest(), named, preview.headers(), preview.partners(), preview.obstacles());
  }

  /** A file's earlier place in another space was signed away when the file left it. */
  private static boolean isMeant(@Nullable SpaceEntry entry, List<String> paths) {
    return entry != null
        && (entry.isPurged()
            || paths.stream().anyMatch(path -> (entry.path() + "/").startsWith(path + "/")));
  }

  /** The files that were given by an id, or by a sealed copy. */
  private static Set<String> idsIn(ErasureSelection selection) {
    Set<String> ids = new HashSet<>(selection.names());
    for (Bytes stanza : selection.stanzas()) {
      Binding binding = RoleStanza.verify(stanza).contents().binding();
      if (binding != null && binding.place() instanceof Place.InSpace version) {
        ids.add(version.slot().entryId());
      }
    }
    return ids;
  }

  private ErasurePort port() {
    return session.gateway().erasures();
  }
}
