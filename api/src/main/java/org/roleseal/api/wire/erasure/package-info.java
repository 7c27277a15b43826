/** What is asked of erasures and holds, and what keeps them through a restore. */
@NullMarked
package org.roleseal.api.wire.erasure;

import org.jspecify.annotations.NullMarked;
