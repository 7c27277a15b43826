/** Emergency access: its rules, taking it, and reviewing it. */
@NullMarked
package org.roleseal.ejb.authority.emergency;

import org.jspecify.annotations.NullMarked;
