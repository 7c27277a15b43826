/** The commands that make spaces, and say who gets in. */
@NullMarked
package org.roleseal.cli.spaces;

import org.jspecify.annotations.NullMarked;
