package org.roleseal.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.roleseal.api.people.UserInfo;
import org.roleseal.api.wire.files.FileHandOver;
import org.roleseal.api.wire.files.FilesHandedOver;
import org.roleseal.api.wire.people.HandOverRequest;
import org.roleseal.api.wire.people.RolesHandedOver;
import org.roleseal.api.wire.people.UserRevocation;

/** The organisation's users. */
public final class Users {
  private static final String PATH = "/authority/users";

  private final Session session;

  Users(Session session) {
    this.session = session;
  }

  /** Those who have signed in, or been granted something. */
  public List<UserInfo> list() throws IOException {
    return session.authority().list(Request.get(PATH), UserInfo.class);
  }

  /** Takes every role from a user, and returns once the gateway refuses them. */
  public void revoke(String user) throws IOException {
    session.authority().run(Request.post(PATH + "/revocations", new UserRevocation(user)));
  }

  /**
   * Makes the heir the owner of the leaver's files and the manager of the roles they managed. If it
   * fails halfway, calling it again passes on the rest.
   */
  public Inheritance handOver(String leaver, String heir) throws IOException {
    RolesHandedOver roles =
        session
            .authority()
            .call(
                Request.post(PATH + "/hand-overs", new HandOverRequest(leaver, heir)),
                RolesHandedOver.class);
    Request request =
        Request.post("/gateway/hand-overs", new FileHandOver(roles.statement()))
            .waiting(Duration.ofMinutes(30));
    FilesHandedOver files = session.gateway().call(request, FilesHandedOver.class);
    return new Inheritance(roles.roles(), files.files(), files.clashes());
  }
}
