package org.roleseal.api.wire.files;

import org.roleseal.crypto.Bytes;

/** Ends an upload with the age header that was made for this file id and version. */
public record Commit(String fileId, long version, Bytes header) {}
