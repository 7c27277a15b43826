/** Transactions, migrations and the disk, for the database of either side. */
@NullMarked
package org.roleseal.ejb.database;

import org.jspecify.annotations.NullMarked;
