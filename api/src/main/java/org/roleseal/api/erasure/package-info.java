/** Erasures with their previews and receipts, and the holds that stop them. */
@NullMarked
package org.roleseal.api.erasure;

import org.jspecify.annotations.NullMarked;
