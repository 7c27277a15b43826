/** What uploads and downloads share: progress, local files, and the journal for resuming. */
@NullMarked
package org.roleseal.client.transfer;

import org.jspecify.annotations.NullMarked;
