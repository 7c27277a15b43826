/** Storing and fetching whole folders. */
@NullMarked
package org.roleseal.client.folders;

import org.jspecify.annotations.NullMarked;
