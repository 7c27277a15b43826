/** Works on a server's databases and store from outside the server. */
@NullMarked
package org.roleseal.maintenance;

import org.jspecify.annotations.NullMarked;
