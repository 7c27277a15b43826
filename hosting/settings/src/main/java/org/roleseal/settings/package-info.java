/** How a server is set up. The launcher and the application read it by the same rules. */
@NullMarked
package org.roleseal.settings;

import org.jspecify.annotations.NullMarked;
