package org.roleseal.persistence.gateway;

/**
 * Who made a recall. The owner and an administrator may both recall a file, and neither can lift
 * the other's recall.
 */
public enum Recaller {
  /**
   * The owner of a stored file, or the writer of a detached one. They can still open the file, and
   * may share it again.
   */
  OWNER,

  /** It binds the owner too, until an administrator lifts it. */
  ADMINISTRATOR
}
