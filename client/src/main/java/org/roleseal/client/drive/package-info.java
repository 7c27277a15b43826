/** The drive as a file system: its paths, channels and attributes, and what lies where on it. */
@NullMarked
package org.roleseal.client.drive;

import org.jspecify.annotations.NullMarked;
