/** Verifying the audit trail on the device. */
@NullMarked
package org.roleseal.client.audit;

import org.jspecify.annotations.NullMarked;
