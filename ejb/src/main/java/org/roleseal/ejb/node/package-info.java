/** What one server process starts with, and which of the beans and timers it runs. */
@NullMarked
package org.roleseal.ejb.node;

import org.jspecify.annotations.NullMarked;
