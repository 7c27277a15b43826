/** Erasing files with their copies and their names, here and at partners. */
@NullMarked
package org.roleseal.ejb.gateway.erasure;

import org.jspecify.annotations.NullMarked;
