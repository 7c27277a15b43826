/** Requests for roles and spaces, and their managers' decisions. */
@NullMarked
package org.roleseal.ejb.authority.requests;

import org.jspecify.annotations.NullMarked;
