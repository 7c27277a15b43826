package org.roleseal.api.spaces;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One way into a space. Only a user can manage it, and a partner's role can only read. */
public record Allowance(Grantee grantee, SpaceRight right, @Nullable Instant until) {}
