package org.roleseal.api.wire.files;

/** How many files one user owns, with those in the bin. */
public record OwnedFiles(String ownerId, long files) {}
