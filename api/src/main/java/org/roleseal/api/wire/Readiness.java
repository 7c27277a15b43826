package org.roleseal.api.wire;

import java.util.Map;

/**
 * Whether a server can take requests.
 *
 * @param checks {@code up} or {@code down} for each database and for the store
 */
public record Readiness(boolean ready, Map<String, String> checks) {}
