package org.roleseal.client.entries;

import java.util.List;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.board.Space;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;

/**
 * A space as a signed board or view lists it.
 *
 * @param originName what this organisation calls the one that stores it
 * @param readers its policy, in the words of a listing
 */
public record KnownSpace(
    OrganisationId origin, String originName, boolean atHome, Space space, List<String> readers) {
  public String id() {
    return space.id();
  }

  public String originId() {
    return origin.toString();
  }

  /** {@code /SPACE}, or {@code //ORG/SPACE} at a partner. */
  public String path() {
    return (atHome ? "/" : "//" + originName + "/") + space.name();
  }

  /** Its id, for what a partner's reader cannot ask: a change, the bin or the quota. */
  public String idAtHome() throws RolesealException {
    if (!atHome) {
      throw new RolesealException.NotAllowed(
          "%s is a partner's space, whose files can only be read here: ask someone there."
              .formatted(Names.quote(path())));
    }
    return id();
  }

  /** The refusal for someone who does not edit it. */
  public RolesealException notAnEditor() {
    return new RolesealException.NotAllowed(
        "You may not change %s: ask one of its managers to let you edit."
            .formatted(Names.quote(path())));
  }

  /** Refuses a change that no right could allow. */
  public void checkWritable() throws RolesealException {
    idAtHome();
    if (space.archived()) {
      throw new RolesealException.NotAllowed(
          "%s is archived, so it can only be read: ask one of its managers."
              .formatted(Names.quote(path())));
    }
  }
}
