/** WebDAV (RFC 4918, classes 1 and 2) on loopback, over any folder of any file system. */
@NullMarked
package org.roleseal.cli.drive.webdav;

import org.jspecify.annotations.NullMarked;
