/** The feed of audit records and checkpoints to a SIEM. */
@NullMarked
package org.roleseal.ejb.siem;

import org.jspecify.annotations.NullMarked;
