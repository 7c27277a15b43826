package org.roleseal.api.wire.files;

import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * A board with its authority's word that it is current.
 *
 * @param board absent if the asker already holds this epoch
 */
public record SignedBoard(String organisationId, @Nullable Bytes board, Bytes currency) {}
