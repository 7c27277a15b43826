package org.roleseal.api.wire.spaces;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** New folders, and the next revisions of entries. They take effect in order, all or none. */
public record EntryChanges(List<Bytes> entries) {
  public static final int MAX_ENTRIES = 1000;
}
