package org.roleseal.api.wire.spaces;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** Asks for entries by id, in the bin or not, and for those out of the bin by tag. */
public record EntryLookup(List<String> ids, List<Bytes> tags) {
  public static final int MAX_WANTED = 1000;
}
