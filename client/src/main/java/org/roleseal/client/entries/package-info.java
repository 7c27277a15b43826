/** A space as a device knows it without its keys: its board, and its signed entries. */
@NullMarked
package org.roleseal.client.entries;

import org.jspecify.annotations.NullMarked;
