/** Real servers on loopback, for the benchmarks that go through one. */
@NullMarked
package org.roleseal.bench.site;

import org.jspecify.annotations.NullMarked;
