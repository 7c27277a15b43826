package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.files.Usage;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceInfo;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.Archiving;
import org.roleseal.api.wire.spaces.SpaceName;
import org.roleseal.api.wire.spaces.SpaceQuota;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.io.Failures;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpaceEntry;
import org.roleseal.client.spaces.Tree;
import org.roleseal.client.writing.PendingRun;
import org.roleseal.client.writing.SpaceHeaders;
import org.roleseal.crypto.naming.Names;

/**
 * Spaces, and who is let into them. A space is named as {@code study} or {@code /study}. Its
 * managers and administrators change it, and each change returns once it is in effect.
 */
public final class Spaces {
  private final Session session;

  Spaces(Session session) {
    this.session = session;
  }

  /**
   * Those here and at partners, as the signed boards have them; only the right is the gateway's
   * word. Administrators and auditors see all that are here.
   */
  public SpaceListing list() throws IOException {
    VisibleSpaces visible = session.gateway().spaces().visible();
    Map<String, KnownSpace> signed = new HashMap<>();
    for (KnownSpace known :
        Failures.typed(() -> new SpaceBoards(session).confirm(visible.spaces()))) {
      signed.put(known.originId() + known.id(), known);
    }
    List<SpaceInfo> spaces =
        visible.spaces().stream()
            .flatMap(
                one ->
                    Stream.ofNullable(signed.get(one.originId() + one.id()))
                        .map(known -> infoOf(known, one.right())))
            .toList();
    return new SpaceListing(spaces, visible.unreachable());
  }

  /** For administrators and role managers. The caller then manages and edits it. */
  public SpaceDetails create(String name) throws IOException {
    return session.authority().createSpace(new SpaceName(bare(name)));
  }

  /** Who is in it and why, for its members and for administrators and auditors. */
  public SpaceDetails show(String space) throws IOException {
    return session.authority().space(idOf(space));
  }

  public SpaceDetails rename(String space, String newName) throws IOException {
    return session.authority().renameSpace(idOf(space), new SpaceName(bare(newName)));
  }

  /** Makes it read-only. Who gets in can still be changed. */
  public SpaceDetails archive(String space) throws IOException {
    return session.authority().archiveSpace(idOf(space), new Archiving(true));
  }

  public SpaceDetails unarchive(String space) throws IOException {
    return session.authority().archiveSpace(idOf(space), new Archiving(false));
  }

  /**
   * For administrators.
   *
   * @param bytes null for the server's setting
   */
  public SpaceDetails setQuota(String space, @Nullable Long bytes) throws IOException {
    return session.authority().setSpaceQuota(idOf(space), new SpaceQuota(bytes));
  }

  /** The room that its files take up, and the quota in force. */
  public Usage usage(String space) throws IOException {
    return session.gateway().spaces().usage(idOf(space));
  }

  public SpaceDetails allow(String space, Grantee grantee, SpaceRight right) throws IOException {
    return allow(space, grantee, right, null);
  }

  /**
   * Gives exactly this right, in place of any that the same grantee was given before. Only a user
   * can manage, and a partner's role can only read.
   *
   * @param until only for a user who reads or edits
   */
  public SpaceDetails allow(
      String space, Grantee grantee, SpaceRight right, @Nullable Instant until) throws IOException {
    return allow(space, new Allowance(grantee, right, until), Progress.NONE);
  }

  /**
   * The same. For a partner's role it returns once every file is readable there, which takes a
   * manager's device: see {@link #finishSharing}. If that fails, the role stays let in.
   */
  public SpaceDetails allow(String space, Allowance allowance, Progress progress)
      throws IOException {
    SpaceDetails changed = session.authority().allow(idOf(space), allowance);
    if (!isAtPartner(allowance.grantee())) {
      return changed;
    } else if (isManagedByCaller(changed)) {
      writeHeaders(changed.id(), progress);
    } else if (usage(space).total() > 0) {
      throw new RolesealException.NotAllowed(
          "%s is let into %s, but only a manager's device can make the files that are there readable to it: ask one to run 'spaces finish'."
              .formatted(Names.quote(allowance.grantee().name()), Names.quote(changed.name())));
    }
    return changed;
  }

  /**
   * Takes away what this grantee was given, at once and for all files. Whoever has another way in
   * keeps that, as the answer's members show.
   */
  public SpaceDetails deny(String space, Grantee grantee) throws IOException {
    return deny(space, grantee, Progress.NONE);
  }

  /**
   * The same. Until {@link #finishSharing} is done, a partner that has other roles in the space is
   * trusted to keep the denied one out. If the caller is a manager, this does that too.
   */
  public SpaceDetails deny(String space, Grantee grantee, Progress progress) throws IOException {
    SpaceDetails changed = session.authority().deny(idOf(space), grantee);
    if (isAtPartner(grantee) && isManagedByCaller(changed)) {
      writeHeaders(changed.id(), progress);
    }
    return changed;
  }

  /**
   * For a manager, how many versions are not sealed to exactly the partners' roles that the space
   * has today. Those in the bin count, and recalled ones do not.
   */
  public long versionsToCome(String space) throws IOException {
    return Failures.typed(() -> PendingRun.count(session, idOf(space)));
  }

  /**
   * For a manager, gives each version that is still to come a new header, and sends no content. If
   * it is cut off, the same call does the rest. It fails unless none is left.
   *
   * @param progress counts versions, and not bytes
   */
  public void finishSharing(String space, Progress progress) throws IOException {
    writeHeaders(idOf(space), progress);
  }

  /**
   * For a manager, seals every version of one file anew, so that a file key which a former reader
   * kept opens none, and its saved copies stop opening. The caller becomes the writer of each. If
   * it is cut off, the same call goes on where it stopped.
   */
  public FileInfo rekey(String name, Progress progress) throws IOException {
    return OpenSpace.run(
        session,
        name,
        (space, path) -> {
          space.known().checkWritable();
          SpaceHeaders.checkManages(space, "rekey a file in it");
          SpaceEntry entry = Tree.asFile(space.tree().require(path));
          return new SpaceHeaders(session, space).rekey(entry, progress);
        });
  }

  /** Whether the caller is among its managers. */
  public boolean isManagedByCaller(SpaceDetails space) {
    return space.members().stream()
        .anyMatch(
            one ->
                one.userId().equals(session.account().userId())
                    && one.right() == SpaceRight.MANAGE);
  }

  /** Whether it is a role of another organisation. */
  public boolean isAtPartner(Grantee grantee) {
    int slash = grantee.name().indexOf('/');
    return grantee.kind() == Grantee.GranteeKind.ROLE
        && slash >= 0
        && !Names.key(grantee.name().substring(0, slash))
            .equals(Names.key(session.account().organisation()));
  }

  /** The names of the spaces that a user manages, even a revoked one. For administrators. */
  public List<String> managedBy(String user) throws IOException {
    return session.authority().managedRoles(user).spaces();
  }

  private void writeHeaders(String spaceId, Progress progress) throws IOException {
    Failures.typed(
        () -> {
          OpenSpace space = OpenSpace.withId(session, session.account().organisationId(), spaceId);
          new PendingRun(session, space, progress).run();
          return space;
        });
  }

  /** The authority is asked each time, as a name may have passed to another space. */
  String idOf(String space) throws IOException {
    return session.authority().findSpace(bare(space)).id();
  }

  private static String bare(String space) throws RolesealException {
    if (space.startsWith("//")) {
      throw new RolesealException.Invalid(
          Names.quote(space)
              + " is a partner's space: only its own organisation shows or changes who gets in.");
    }
    String name = space.replaceAll("^/|/$", "");
    if (name.contains("/")) {
      // The authority would refuse it too, but must not hear a name from inside a space.
      throw new RolesealException.Invalid(
          Names.quote(space) + " is a path, and this is for a whole space: give its name alone.");
    }
    return name;
  }

  private static SpaceInfo infoOf(KnownSpace known, SpaceRight right) {
    return new SpaceInfo(
        known.id(),
        known.space().name(),
        known.originName(),
        known.originId(),
        right,
        known.space().archived());
  }
}
