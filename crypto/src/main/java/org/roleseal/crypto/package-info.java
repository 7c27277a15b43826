/** The plain values that programs see too: byte strings, secrets, stanzas, and two failures. */
@NullMarked
package org.roleseal.crypto;

import org.jspecify.annotations.NullMarked;
