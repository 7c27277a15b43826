package org.roleseal.api.wire.spaces;

/** An administrator or an auditor asks for a space's name key, for this device of theirs. */
public record NameKeyRequest(String deviceId) {}
