package org.roleseal.api.wire.files;

/** The removed file that the caller is about to restore. */
public record RestorationRequest(String ownerId, String fileId) {}
