/** What a server adds to an open, and how it bears a large organisation. */
@NullMarked
package org.roleseal.bench.server;

import org.jspecify.annotations.NullMarked;
