package org.roleseal.api.wire.files;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * Asks for the boards that a writer needs.
 *
 * @param roles the policy's roles by name, from which the gateway sees which partners are meant
 * @param known the epoch of each board that the device holds, by organisation id
 * @param format that of the boards which the asker reads; release 1 sends none
 */
public record JointKeyRequest(
    List<String> roles, Map<String, Long> known, @Nullable Integer format) {
  public JointKeyRequest(List<String> roles, Map<String, Long> known) {
    this(roles, known, RoleStanza.FORMAT);
  }
}
