package org.roleseal.api.wire.files;

import org.roleseal.crypto.Bytes;

/** Passes a user's files on, as their authority has stated. */
public record FileHandOver(Bytes statement) {}
