/** What devices, servers and partners say to each other about spaces. */
@NullMarked
package org.roleseal.api.wire.spaces;

import org.jspecify.annotations.NullMarked;
