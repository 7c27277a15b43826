package org.roleseal.client.writing;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.client.Access;

/**
 * How a stored file is shared again.
 *
 * @param keepsExpiry whether each version keeps its own expiry, in place of that of the access
 * @param rekeys whether each version is sealed anew, under a new file key
 */
public record ShareTerms(Access access, boolean keepsExpiry, boolean rekeys) {
  List<String> roles() {
    return access.roles();
  }

  @Nullable Instant expiry(@Nullable Instant old) {
    return keepsExpiry ? old : access.expires();
  }
}
