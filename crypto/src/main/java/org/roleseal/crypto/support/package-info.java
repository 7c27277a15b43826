/** What the other packages lean on: randomness, memos of pure results, and ASCII words. */
@NullMarked
package org.roleseal.crypto.support;

import org.jspecify.annotations.NullMarked;
