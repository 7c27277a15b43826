package org.roleseal.persistence.gateway;

/** How well a stored version withstands a quantum computer, from the worst to the best. */
public enum Protection {
  /** Its header is in format 1, or the former stanza is that is kept for its owner. */
  FORMAT_1,
  /** Its header is in format 2, and also has a stanza for a classical recovery key. */
  CLASSICAL_HEADER,
  /** Its header is post-quantum, but an earlier one for the same file key was not. */
  OLD_FILE_KEY,
  POST_QUANTUM;

  /** What is left of a new header's protection if it wraps the file key that had this one. */
  Protection followedBy(Protection header) {
    return header == POST_QUANTUM && this != POST_QUANTUM ? OLD_FILE_KEY : header;
  }
}
