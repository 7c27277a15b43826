package org.roleseal.ejb.access;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;

/**
 * The person or program whose token came with the request.
 *
 * @param id their Keycloak subject, which never changes
 * @param name their user name, only for showing
 * @param session the key of their sign-in, which is its Keycloak session and its nonce; a program
 *     has none
 */
public record Caller(
    String id, String name, boolean administrator, boolean auditor, @Nullable String session) {
  public static final String ADMINISTRATOR = "roleseal-admin";
  public static final String AUDITOR = "roleseal-auditor";
  public static final String MONITOR = "roleseal-monitor";

  /** In {@code @RolesAllowed}: any signed-in user. */
  public static final String SIGNED_IN = "**";

  /** An administrator or an auditor, who is shown everyone's files, people and records. */
  public boolean seesAll() {
    return administrator || auditor;
  }

  public Named named() {
    return new Named(id, name);
  }
}
