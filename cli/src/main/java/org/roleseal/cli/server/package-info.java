/** The commands that set up, run and look after a server, and the demo. */
@NullMarked
package org.roleseal.cli.server;

import org.jspecify.annotations.NullMarked;
