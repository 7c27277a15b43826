/** A profile's folder: its documents, their passphrase, and whom it trusts. */
@NullMarked
package org.roleseal.client.profile;

import org.jspecify.annotations.NullMarked;
