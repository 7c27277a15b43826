/** Users, their devices and their grants. */
@NullMarked
package org.roleseal.api.people;

import org.jspecify.annotations.NullMarked;
