package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.crypto.hierarchy.Limits;

/**
 * One page of files, in the order of their names' UTF-8 bytes.
 *
 * @param next the {@code after} parameter that fetches the following page; absent on the last
 * @param unreachable the partners whose files are missing because they did not answer
 */
public record FilePage(List<FileInfo> items, @Nullable String next, List<String> unreachable) {
  /**
   * A page ends early rather than name more roles, so that it fits an answer whatever their names.
   */
  public static final int MAX_ROLES = 2 * Limits.ORGANISATIONS * Limits.AUDIENCE;
}
