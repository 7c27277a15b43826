package org.roleseal.api.people;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One user's grant of one role.
 *
 * @param until when they lose it; absent while a group gives it
 * @param direct whether it was granted to them by name
 * @param groups the paths of the groups that give it to them
 * @param disabled whether the directory has disabled them, so that it opens nothing for now
 * @param directUntil the end of the direct grant, whatever a group gives
 * @param emergencyUntil the end of their emergency access, if they have taken the role
 * @param before only in the answer to a grant: how things stood until then
 */
public record Member(
    String user,
    String userId,
    String role,
    @Nullable Instant until,
    boolean direct,
    List<String> groups,
    boolean disabled,
    @Nullable Instant directUntil,
    @Nullable Instant emergencyUntil,
    @Nullable GrantStatus before) {}
