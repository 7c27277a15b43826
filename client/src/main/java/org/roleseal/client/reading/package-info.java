/** Opening a file: from its header to its key, and from its payload to verified plaintext. */
@NullMarked
package org.roleseal.client.reading;

import org.jspecify.annotations.NullMarked;
