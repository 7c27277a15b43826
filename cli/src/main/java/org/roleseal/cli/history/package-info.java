/** The commands that tell who had access, and that review members. */
@NullMarked
package org.roleseal.cli.history;

import org.jspecify.annotations.NullMarked;
