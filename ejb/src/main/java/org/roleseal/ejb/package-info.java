/** The session beans, in packages by subject. Each of them refuses with a {@code Refusal}. */
@NullMarked
package org.roleseal.ejb;

import org.jspecify.annotations.NullMarked;
