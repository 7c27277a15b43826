package org.roleseal.api.wire.spaces;

import org.roleseal.crypto.Bytes;

/** A space's name key, wrapped to one device. */
public record IssuedNameKey(Bytes wrapped) {}
