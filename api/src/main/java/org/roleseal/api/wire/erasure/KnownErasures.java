package org.roleseal.api.wire.erasure;

/** How many of the asker's erasures a partner has applied. It falls if the partner is restored. */
public record KnownErasures(long count) {}
