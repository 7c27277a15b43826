/** The audit trail: its records, the checkpoints over them, and what verifying finds. */
@NullMarked
package org.roleseal.api.audit;

import org.jspecify.annotations.NullMarked;
