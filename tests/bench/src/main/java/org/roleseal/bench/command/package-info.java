/** The installed command as a whole process, beside the programs that it is compared with. */
@NullMarked
package org.roleseal.bench.command;

import org.jspecify.annotations.NullMarked;
