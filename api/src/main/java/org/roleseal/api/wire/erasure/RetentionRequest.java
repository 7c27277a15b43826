package org.roleseal.api.wire.erasure;

/** Sets a space's retention, or with 0 ends it. */
public record RetentionRequest(long seconds) {}
