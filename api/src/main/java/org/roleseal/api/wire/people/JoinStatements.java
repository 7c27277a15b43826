package org.roleseal.api.wire.people;

import java.util.List;
import org.roleseal.crypto.Bytes;

/**
 * The authority's half of joining: signed statements that tell the gateway to pass each user's
 * files to their new id.
 */
public record JoinStatements(List<FilesToFollow> statements) {
  /** A signed hand-over from a user's former id to their new one. */
  public record FilesToFollow(String user, Bytes statement) {}
}
