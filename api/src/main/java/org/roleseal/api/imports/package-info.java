/** Options and reports of importing roles and members. */
@NullMarked
package org.roleseal.api.imports;

import org.jspecify.annotations.NullMarked;
