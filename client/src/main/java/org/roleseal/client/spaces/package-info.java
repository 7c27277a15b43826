/** A space with its keys open: names, paths, changes, the bin and the index. */
@NullMarked
package org.roleseal.client.spaces;

import org.jspecify.annotations.NullMarked;
