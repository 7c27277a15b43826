/** What the command line asks of the tools that work on a server's data. */
@NullMarked
package org.roleseal.launcher.maintenance;

import org.jspecify.annotations.NullMarked;
