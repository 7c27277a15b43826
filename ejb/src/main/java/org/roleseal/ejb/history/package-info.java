/** What the two sides' histories of access have in common. */
@NullMarked
package org.roleseal.ejb.history;

import org.jspecify.annotations.NullMarked;
