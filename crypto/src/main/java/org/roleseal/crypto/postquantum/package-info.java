/**
 * The two locks on ML-KEM-768 that keep a file closed when the pairing is broken: the roles' keys,
 * which follow the hierarchy, and the gateway's release key.
 */
@NullMarked
package org.roleseal.crypto.postquantum;

import org.jspecify.annotations.NullMarked;
