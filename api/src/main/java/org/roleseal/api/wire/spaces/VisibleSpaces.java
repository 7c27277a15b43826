package org.roleseal.api.wire.spaces;

import java.util.List;
import org.roleseal.api.spaces.SpaceInfo;

/**
 * The spaces that the caller may see.
 *
 * @param unreachable the partners that did not answer
 */
public record VisibleSpaces(List<SpaceInfo> spaces, List<String> unreachable) {}
