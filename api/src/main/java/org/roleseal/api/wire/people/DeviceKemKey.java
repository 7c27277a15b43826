package org.roleseal.api.wire.people;

import org.roleseal.crypto.Bytes;

/** A device's post-quantum public key, under its signature. */
public record DeviceKemKey(Bytes signed) {}
