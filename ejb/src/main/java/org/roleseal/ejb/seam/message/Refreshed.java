package org.roleseal.ejb.seam.message;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * A capsule's components as they would be under today's board.
 *
 * @param seniors the direct seniors of each role in the audience, by id, from which Γ is taken
 * @param shares the share a of each named role, by id, wrapped again to that role's key of today;
 *     absent unless the file has format 2 and is of an older generation
 */
public record Refreshed(
    long generation,
    Bytes components,
    Map<String, List<String>> seniors,
    @Nullable Map<String, Bytes> shares) {}
