/** Sealing and uploading a file, and giving a stored one new headers. */
@NullMarked
package org.roleseal.client.writing;

import org.jspecify.annotations.NullMarked;
