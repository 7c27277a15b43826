package org.roleseal.api.people;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One sign-in of a person that has not ended. A program has none.
 *
 * @param client the Keycloak client, such as {@code roleseal-console} or {@code roleseal-cli}
 * @param agent what the browser or program says it is
 * @param device the name of the device that has enrolled in it, if one has
 * @param lastSeen when it last asked anything of the authority, up to ten minutes early
 * @param current whether it ends with the caller's own
 */
public record SignInInfo(
    String id,
    String user,
    String userId,
    @Nullable String client,
    @Nullable String agent,
    @Nullable String device,
    @Nullable String deviceId,
    Instant started,
    Instant lastSeen,
    boolean current) {}
