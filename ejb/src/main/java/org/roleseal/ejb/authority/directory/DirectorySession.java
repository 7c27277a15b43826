package org.roleseal.ejb.authority.directory;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A session as Keycloak lists it. Its times are in milliseconds.
 *
 * @param clients the names of the clients that have used it, by their ids
 */
public record DirectorySession(
    String id, long start, long lastAccess, @Nullable Map<String, String> clients) {}
