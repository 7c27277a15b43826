/** Bounds on what a caller, or another server, can cost this one. */
@NullMarked
package org.roleseal.ejb.limits;

import org.jspecify.annotations.NullMarked;
