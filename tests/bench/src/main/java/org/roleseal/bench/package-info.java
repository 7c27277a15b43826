/** The benchmarks. Each {@link org.roleseal.bench.Group} takes figures that belong together. */
@NullMarked
package org.roleseal.bench;

import org.jspecify.annotations.NullMarked;
