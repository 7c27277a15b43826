package org.roleseal.crypto.postquantum;

import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.RoleId;

/** One step down the hierarchy, with the token that gives the junior's seed. */
public record Edge(RoleId junior, Bytes token) {
  public static final int TOKEN_LENGTH = 32;
}
