/** What one sign-in works with: the ports, the clock, the device and the cached boards. */
@NullMarked
package org.roleseal.client.session;

import org.jspecify.annotations.NullMarked;
