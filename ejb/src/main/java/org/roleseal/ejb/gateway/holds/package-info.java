/** Holds, and the least time for which a space keeps its versions. */
@NullMarked
package org.roleseal.ejb.gateway.holds;

import org.jspecify.annotations.NullMarked;
