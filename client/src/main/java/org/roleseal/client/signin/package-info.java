/** Logging in and out, and keeping the tokens fresh. */
@NullMarked
package org.roleseal.client.signin;

import org.jspecify.annotations.NullMarked;
