/** The commands for roles, their holders, partners and the recovery key. */
@NullMarked
package org.roleseal.cli.administration;

import org.jspecify.annotations.NullMarked;
