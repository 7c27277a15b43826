package org.roleseal.api.wire.erasure;

/** A file or folder in a space, by its ids. */
public record ErasedEntry(String spaceId, String id, boolean folder) {}
