package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.Usage;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.spaces.Archiving;
import org.roleseal.api.wire.spaces.SpaceName;
import org.roleseal.api.wire.spaces.SpaceQuota;
import org.roleseal.api.wire.spaces.VisibleSpaces;
import org.roleseal.client.session.Session;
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

  /** Those here and at partners. Administrators and auditors see all that are here. */
  public SpaceListing list() throws IOException {
    VisibleSpaces visible = session.gateway().spaces().visible();
    return new SpaceListing(visible.spaces(), visible.unreachable());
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
    return session.authority().allow(idOf(space), new Allowance(grantee, right, until));
  }

  /**
   * Takes away what this grantee was given, at once and for all files. Whoever has another way in
   * keeps that, as the answer's members show.
   */
  public SpaceDetails deny(String space, Grantee grantee) throws IOException {
    return session.authority().deny(idOf(space), grantee);
  }

  /** The names of the spaces that a user manages, even a revoked one. For administrators. */
  public List<String> managedBy(String user) throws IOException {
    return session.authority().managedRoles(user).spaces();
  }

  /** The authority is asked each time, as a name may have passed to another space. */
  private String idOf(String space) throws IOException {
    return session.authority().findSpace(bare(space)).id();
  }

  private static String bare(String space) throws RolesealException {
    if (space.startsWith("//")) {
      throw new RolesealException.Invalid(
          Names.quote(space)
              + " is a partner's space: only its own organisation shows or changes who gets in.");
    }
    return space.replaceAll("^/|/$", "");
  }
}
