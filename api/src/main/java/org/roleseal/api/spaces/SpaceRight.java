package org.roleseal.api.spaces;

/** What someone may do in a space. Each includes the ones before it. */
public enum SpaceRight {
  /** Sees names and opens nothing, as administrators and auditors do. */
  LIST,
  READ,
  EDIT,
  MANAGE;

  public boolean includes(SpaceRight other) {
    return compareTo(other) >= 0;
  }
}
