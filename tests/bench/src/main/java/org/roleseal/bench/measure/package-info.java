/** Taking times side by side, and reporting them. */
@NullMarked
package org.roleseal.bench.measure;

import org.jspecify.annotations.NullMarked;
