/** What is sent to ask for access, to take it in an emergency, and to decide on either. */
@NullMarked
package org.roleseal.api.wire.access;

import org.jspecify.annotations.NullMarked;
