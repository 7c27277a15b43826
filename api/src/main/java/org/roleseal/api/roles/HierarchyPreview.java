package org.roleseal.api.roles;

import java.util.List;

/**
 * What a change would do if it were made now.
 *
 * @param access who would gain and who would lose
 * @param digest by which the authority knows whether it would still do exactly that
 */
public record HierarchyPreview(
    HierarchyChange change, List<AccessChange> access, StrandedFiles stranded, String digest) {}
