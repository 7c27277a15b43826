/** The values that the servers answer and the Java client hands on to programs, by subject. */
@NullMarked
package org.roleseal.api;

import org.jspecify.annotations.NullMarked;
