/** Finding stored files, and checking what the gateway says of them. */
@NullMarked
package org.roleseal.client.lookup;

import org.jspecify.annotations.NullMarked;
