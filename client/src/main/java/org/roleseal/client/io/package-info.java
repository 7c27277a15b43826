/** Streams, files, waiting and failures, with nothing of roles or servers. */
@NullMarked
package org.roleseal.client.io;

import org.jspecify.annotations.NullMarked;
