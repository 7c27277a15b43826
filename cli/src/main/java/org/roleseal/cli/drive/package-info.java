/** What the two fronts of the client's drive share: its log, and its life as a process. */
@NullMarked
package org.roleseal.cli.drive;

import org.jspecify.annotations.NullMarked;
