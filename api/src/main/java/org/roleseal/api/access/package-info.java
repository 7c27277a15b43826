/** Requests for access, emergency access, and the notices that tell of them. */
@NullMarked
package org.roleseal.api.access;

import org.jspecify.annotations.NullMarked;
