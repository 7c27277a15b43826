/** On which terms each stored file opened in the past, and who opened it. */
@NullMarked
package org.roleseal.ejb.gateway.history;

import org.jspecify.annotations.NullMarked;
