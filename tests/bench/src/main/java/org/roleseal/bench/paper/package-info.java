/** The paper's evaluation, taken again on this code. */
@NullMarked
package org.roleseal.bench.paper;

import org.jspecify.annotations.NullMarked;
