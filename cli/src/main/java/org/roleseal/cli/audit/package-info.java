/** The commands that list, export and verify the audit trail. */
@NullMarked
package org.roleseal.cli.audit;

import org.jspecify.annotations.NullMarked;
