package org.roleseal.ejb.seam.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.crypto.Bytes;

/**
 * The authority's copies of some holds, or of one erasure, for a gateway that may have lost them.
 *
 * @param warrant for the erasure's entries, if it has any
 * @param lastRevisions as in {@link PreparedErasure}
 */
public record KeptSafeguards(
    Safeguards copies, @Nullable Bytes warrant, List<Bytes> lastRevisions) {}
