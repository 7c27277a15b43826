package org.roleseal.api.access;

/** How a request stands. Only one that is pending can still change. */
public enum RequestState {
  PENDING,
  APPROVED,
  DENIED,
  WITHDRAWN,
  /** Nobody decided in time, its asker was revoked or deleted, or its role was retired. */
  LAPSED
}
