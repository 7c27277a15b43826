/**
 * The paper's own setting, for comparison only: it has 80-bit security and is not constant-time.
 */
@NullMarked
package org.roleseal.bench.jpbc;

import org.jspecify.annotations.NullMarked;
