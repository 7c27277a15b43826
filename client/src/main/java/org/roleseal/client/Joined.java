package org.roleseal.client;

import java.util.List;
import java.util.Map;

/**
 * The outcome of joining users to their former ids.
 *
 * @param files how many passed to their owners' new ids
 * @param clashes by user, the files that stay behind, since they have stored one of the same name
 */
public record Joined(long files, Map<String, List<String>> clashes) {}
