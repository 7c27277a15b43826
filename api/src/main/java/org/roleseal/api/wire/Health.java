package org.roleseal.api.wire;

/**
 * A server's report on itself.
 *
 * @param pairing the name of its pairing back end
 * @param constantTime whether that back end's timing is independent of secrets
 */
public record Health(String status, String pairing, boolean constantTime) {}
