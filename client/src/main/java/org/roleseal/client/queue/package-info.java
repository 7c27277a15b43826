/**
 * One space as a drive changes it: a queue of changes that is sealed on disk, the tree that the
 * index and the queue give together, and the sending of the queue.
 *
 * <p>A space's {@code Overlay} is the lock of all its state. No server is asked under that lock,
 * and an {@code OpenFile}'s own lock is taken before it.
 */
@NullMarked
package org.roleseal.client.queue;

import org.jspecify.annotations.NullMarked;
