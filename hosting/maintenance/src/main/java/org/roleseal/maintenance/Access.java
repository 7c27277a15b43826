package org.roleseal.maintenance;

/** What a tool needs of a server's databases. */
enum Access {
  /** The server may be running. */
  BESIDE_SERVER,
  /** The server is stopped. */
  ALONE,
  /** The server is stopped, and nothing is written. */
  READ_ONLY,
  /** Nothing is written, and the databases may be empty. */
  LOOK,
  /** The databases are to be made. */
  NEW
}
