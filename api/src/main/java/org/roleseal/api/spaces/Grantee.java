package org.roleseal.api.spaces;

/**
 * Whom a space lets in.
 *
 * @param name a role as {@code ROLE} or {@code ORG/ROLE}, a user's name, or a group's path
 */
public record Grantee(GranteeKind kind, String name) {
  /** What the name stands for. */
  public enum GranteeKind {
    ROLE,
    USER,
    GROUP
  }

  public static Grantee role(String name) {
    return new Grantee(GranteeKind.ROLE, name);
  }

  public static Grantee user(String name) {
    return new Grantee(GranteeKind.USER, name);
  }

  public static Grantee group(String path) {
    return new Grantee(GranteeKind.GROUP, path);
  }
}
