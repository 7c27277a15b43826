package org.roleseal.api.wire.spaces;

/** How many earlier versions of a file were deleted for good. */
public record Pruned(int versions) {}
