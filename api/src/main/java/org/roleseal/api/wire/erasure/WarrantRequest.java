package org.roleseal.api.wire.erasure;

import java.util.List;

/**
 * Asks the authority to let these entries be erased.
 *
 * @param names for an administrator, those of the erased files and folders, in a space their paths.
 *     The reasons that quote one are erased too. The authority keeps none of them
 */
public record WarrantRequest(List<ErasedEntry> entries, List<String> names) {}
