package org.roleseal.ejb.seam.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * What the gateway knows of one space beside its entry on the board.
 *
 * @param nameKey a small age file, sealed to the space's policy
 * @param editorKey a small age file, sealed to the editors' role
 * @param managers the ids of the users who manage it
 * @param quota in bytes; absent if the server's setting holds
 */
public record SpaceState(
    String id, Bytes nameKey, Bytes editorKey, List<String> managers, @Nullable Long quota) {}
