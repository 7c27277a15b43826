/**
 * The age v1 file format (c2sp.org/age): header, payload, armor, and hybrid and X25519 keys. It
 * knows nothing of roles, whose stanza is one more to it.
 */
@NullMarked
package org.roleseal.crypto.envelope;

import org.jspecify.annotations.NullMarked;
