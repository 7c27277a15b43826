package org.roleseal.api.wire.groups;

/** A group in the directory, which may give no role yet. */
public record FoundGroup(String path) {}
