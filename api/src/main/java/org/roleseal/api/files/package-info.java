/** Stored files, the bin, recalls and quota. */
@NullMarked
package org.roleseal.api.files;

import org.jspecify.annotations.NullMarked;
