/** Who is calling, and the rules that both sides hold every caller to. */
@NullMarked
package org.roleseal.ejb.access;

import org.jspecify.annotations.NullMarked;
