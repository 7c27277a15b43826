/** What backups hold of each side's keys. */
@NullMarked
package org.roleseal.persistence.history;

import org.jspecify.annotations.NullMarked;
