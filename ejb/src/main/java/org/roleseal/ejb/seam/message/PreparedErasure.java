package org.roleseal.ejb.seam.message;

import java.util.List;
import org.roleseal.crypto.Bytes;

/**
 * What the authority adds to an erasure before the gateway makes it.
 *
 * @param lastRevisions for each entry, the signed revision that takes its name's place
 * @param records the numbers of the authority's records that have one of the names
 */
public record PreparedErasure(List<Bytes> lastRevisions, List<Long> records) {}
