/** Work in a large space, against a small one. */
@NullMarked
package org.roleseal.bench.spaces;

import org.jspecify.annotations.NullMarked;
