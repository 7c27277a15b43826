package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.people.Responsibilities;
import org.roleseal.api.people.UserInfo;
import org.roleseal.api.wire.files.FileHandOver;
import org.roleseal.api.wire.files.FilesHandedOver;
import org.roleseal.api.wire.files.OwnedFiles;
import org.roleseal.api.wire.people.HandOverRequest;
import org.roleseal.api.wire.people.ManagedRoles;
import org.roleseal.api.wire.people.RolesHandedOver;
import org.roleseal.api.wire.people.UserRevocation;
import org.roleseal.client.session.Session;

/** The organisation's users. */
public final class Users {
  private final Session session;

  Users(Session session) {
    this.session = session;
  }

  /** Those who have signed in, or been granted something. */
  public List<UserInfo> list() throws IOException {
    return session.authority().users();
  }

  /** Takes every role from a user, and returns once the gateway refuses them. */
  public void revoke(String user) throws IOException {
    session.authority().revokeUser(new UserRevocation(user));
  }

  /** Those whom the directory has ceased to show, and the way back for them under new ids. */
  public Absentees absentees() {
    return new Absentees(session);
  }

  /** What {@link #handOver} would pass on, and after it what is left. */
  public Responsibilities responsibilities(String user) throws IOException {
    ManagedRoles managed = session.authority().managedRoles(user);
    long files =
        session.gateway().ownedFiles(managed.userId()).stream().mapToLong(OwnedFiles::files).sum();
    return new Responsibilities(
        managed.user(), managed.userId(), files, managed.roles(), managed.spaces());
  }

  /**
   * Makes the heir the manager of the leaver's roles and spaces, and then the owner of their files.
   * If it fails halfway, what has passed stays passed, and calling it again passes on the rest.
   */
  public Inheritance handOver(String leaver, String heir) throws IOException {
    RolesHandedOver roles = session.authority().handOverRoles(new HandOverRequest(leaver, heir));
    FilesHandedOver files = session.gateway().handOverFiles(new FileHandOver(roles.statement()));
    return new Inheritance(roles.roles(), files.files(), files.clashes(), roles.spaces());
  }
}
