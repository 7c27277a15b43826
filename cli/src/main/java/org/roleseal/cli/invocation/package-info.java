/** One run of the command: its options, streams, prompts, progress and exit code. */
@NullMarked
package org.roleseal.cli.invocation;

import org.jspecify.annotations.NullMarked;
