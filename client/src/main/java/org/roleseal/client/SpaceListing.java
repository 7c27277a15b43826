package org.roleseal.client;

import java.util.List;
import org.roleseal.api.spaces.SpaceInfo;

/**
 * The spaces that the caller may see.
 *
 * @param unreachable the partners that did not answer, and whose spaces are missing
 */
public record SpaceListing(List<SpaceInfo> spaces, List<String> unreachable) {}
