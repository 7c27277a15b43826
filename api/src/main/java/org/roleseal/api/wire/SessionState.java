package org.roleseal.api.wire;

/** Whether a sign-in has been ended here, or would need the password again. */
public record SessionState(boolean ended) {}
