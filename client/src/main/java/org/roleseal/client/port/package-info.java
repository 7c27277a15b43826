/** All that a device asks of the servers, with no word of how it travels. */
@NullMarked
package org.roleseal.client.port;

import org.jspecify.annotations.NullMarked;
