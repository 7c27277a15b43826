package org.roleseal.api.people;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A user who has been granted something, or has signed in.
 *
 * @param disabled in the directory, as is {@code deleted}
 * @param roles those granted to them, without their juniors
 * @param keptUntil until when one whom the directory lacks is only absent, and keeps their grants
 * @param successorId the new id to which this one was joined
 */
public record UserInfo(
    String id,
    String name,
    boolean revoked,
    boolean disabled,
    boolean deleted,
    List<String> roles,
    @Nullable Instant keptUntil,
    @Nullable String successorId) {}
