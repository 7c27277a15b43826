package org.roleseal.api.wire.files;

import java.util.List;
import java.util.Map;

/**
 * Asks for the boards that a writer needs.
 *
 * @param roles the policy's roles by name, from which the gateway sees which partners are meant
 * @param known the epoch of each board that the device holds, by organisation id
 */
public record JointKeyRequest(List<String> roles, Map<String, Long> known) {}
