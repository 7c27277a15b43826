/**
 * The authority's part in erasures, and the copies that keep erasures and holds through a restore.
 */
@NullMarked
package org.roleseal.ejb.authority.erasure;

import org.jspecify.annotations.NullMarked;
