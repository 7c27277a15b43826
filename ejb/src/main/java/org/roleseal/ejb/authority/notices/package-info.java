/** Who is told what, in the console and by mail. */
@NullMarked
package org.roleseal.ejb.authority.notices;

import org.jspecify.annotations.NullMarked;
