/**
 * How records are chained and checkpoints signed, and the revocations that a restore applies again.
 */
@NullMarked
package org.roleseal.api.wire.audit;

import org.jspecify.annotations.NullMarked;
