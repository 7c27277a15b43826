package org.roleseal.ejb.gateway.files;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * A version with the checked header that it is to get.
 *
 * @param uploadId of its payload under a new file key; null to keep the payload
 */
record NextHeader(
    VersionEntity version, Bytes header, @Nullable String uploadId, RoleStanza stanza) {
  boolean rekeys() {
    return uploadId != null;
  }
}
