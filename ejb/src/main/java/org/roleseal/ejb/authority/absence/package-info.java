/** Users and groups that leave the directory, and how they come back. */
@NullMarked
package org.roleseal.ejb.authority.absence;

import org.jspecify.annotations.NullMarked;
