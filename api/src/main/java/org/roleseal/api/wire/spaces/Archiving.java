package org.roleseal.api.wire.spaces;

/** Makes a space read-only, or writable again. */
public record Archiving(boolean archived) {}
