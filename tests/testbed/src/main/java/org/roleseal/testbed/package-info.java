/** What the tests and the benchmarks both need beside the product. It is never shipped. */
@NullMarked
package org.roleseal.testbed;

import org.jspecify.annotations.NullMarked;
