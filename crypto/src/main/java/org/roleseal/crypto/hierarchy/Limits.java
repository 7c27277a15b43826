package org.roleseal.crypto.hierarchy;

/** The sizes up to which every writer and every reader works. */
public final class Limits {
  /** Roles with names. */
  public static final int ROLES = 10_000;

  public static final int SPACES = 2_500;

  /** Files and folders in a space, with those in its bin. */
  public static final int SPACE_ENTRIES = 1_000_000;

  /** Files and folders directly in one folder of a space. */
  public static final int FOLDER_ENTRIES = 100_000;

  /** The names in a path below a space. */
  public static final int SPACE_DEPTH = 100;

  /** Roles on a board, where each space has two. */
  public static final int ALL_ROLES = ROLES + 2 * SPACES;

  /** Roles in a file's audience, in each organisation. */
  public static final int AUDIENCE = 1_000;

  /** Organisations in a file's policy. */
  public static final int ORGANISATIONS = 16;

  private Limits() {}
}
