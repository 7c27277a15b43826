package org.roleseal.api.wire.status;

import java.util.List;
import org.roleseal.api.status.Finding;

/**
 * The authority's findings, which are about keys and devices.
 *
 * @param exposedGeneration as in {@link ExposedGeneration}
 */
public record AuthorityStatus(
    boolean newFilesPostQuantum,
    long exposedGeneration,
    boolean authorityKeyInHsm,
    List<Finding> findings) {}
