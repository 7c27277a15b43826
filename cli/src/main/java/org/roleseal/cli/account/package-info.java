/** The commands for signing in and out, and for devices. */
@NullMarked
package org.roleseal.cli.account;

import org.jspecify.annotations.NullMarked;
