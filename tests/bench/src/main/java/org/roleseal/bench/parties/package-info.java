/**
 * The parties to an open, without HTTP, token, database or audit. They hold keys in memory, and
 * pass messages between the steps of {@code api.protocol}, which the client and the beans call too.
 */
@NullMarked
package org.roleseal.bench.parties;

import org.jspecify.annotations.NullMarked;
