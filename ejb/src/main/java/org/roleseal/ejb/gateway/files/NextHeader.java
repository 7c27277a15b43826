package org.roleseal.ejb.gateway.files;

import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.persistence.gateway.ReplacementEntity;
import org.roleseal.persistence.gateway.VersionEntity;

/** A version with the checked header that it is to get. */
record NextHeader(VersionEntity version, ReplacementEntity sent, RoleStanza stanza) {
  boolean rekeys() {
    return sent.uploadId() != null;
  }
}
