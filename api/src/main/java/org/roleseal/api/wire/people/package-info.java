/** Enrolling devices, and changing users, grants and managers. */
@NullMarked
package org.roleseal.api.wire.people;

import org.jspecify.annotations.NullMarked;
