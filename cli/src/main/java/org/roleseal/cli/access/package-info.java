/** The commands for requests, emergency access and notices. */
@NullMarked
package org.roleseal.cli.access;

import org.jspecify.annotations.NullMarked;
