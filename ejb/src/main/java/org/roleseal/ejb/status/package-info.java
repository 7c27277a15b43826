/** The words in which both sides say what is not post-quantum. */
@NullMarked
package org.roleseal.ejb.status;

import org.jspecify.annotations.NullMarked;
