package org.roleseal.api.wire.people;

import org.roleseal.crypto.Secret;

/** The key with which the console encrypts the names in one user's URLs. It opens no file. */
public record AddressKey(Secret key) {}
