/**
 * How the authority and the gateway reach each other: a link on the calling side, a dispatcher on
 * the other, and signed HTTP between them if they are in two zones. Only wire records cross, and
 * never a transaction.
 */
@NullMarked
package org.roleseal.ejb.seam;

import org.jspecify.annotations.NullMarked;
