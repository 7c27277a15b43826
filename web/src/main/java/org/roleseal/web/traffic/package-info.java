/**
 * Shares the server's threads out among requests, so that no caller can use them up.
 *
 * <p>A request is worked on in a lane of fixed width, and never waits for its caller's network
 * there. A small body is received before the request gets a thread, and a refused one is discarded
 * after it has given the thread back. A transfer leaves its lane for one of its caller's slots.
 */
@NullMarked
package org.roleseal.web.traffic;

import org.jspecify.annotations.NullMarked;
