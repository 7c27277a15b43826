package org.roleseal.api.access;

/** What a notice tells of. */
public enum NoticeKind {
  /** Someone took a role in an emergency, and nobody has reviewed that yet. */
  EMERGENCY,
  /** A request waits for a decision. */
  REQUEST,
  /** A new device waits to be approved. */
  DEVICE,
  /** The caller's own request was approved or denied, or has lapsed. */
  ANSWER,
  /** A grant ends within a week. */
  ENDING
}
