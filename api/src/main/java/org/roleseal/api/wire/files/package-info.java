/** What a device asks of its gateway to seal, store, list and open files. */
@NullMarked
package org.roleseal.api.wire.files;

import org.jspecify.annotations.NullMarked;
