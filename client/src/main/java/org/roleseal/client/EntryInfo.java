package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A file or a folder in a space, or a space itself. An editor signed its name, version, time of
 * change and flag; the rest is the gateway's word.
 *
 * @param name its whole path, such as {@code /study/tables/trial.csv}
 * @param version a file's latest; 0 for a folder
 * @param modified when the content last changed at its writer; absent for a space
 * @param changedBy who last stored, renamed, moved or restored it; absent for a space
 */
public record EntryInfo(
    String id,
    String name,
    boolean folder,
    long size,
    long version,
    @Nullable Instant modified,
    boolean executable,
    @Nullable String changedBy,
    @Nullable Instant changed,
    boolean recalled) {

  /** Takes the entries of a listing one by one, as there may be too many to hold. */
  @FunctionalInterface
  public interface Visitor {
    void visit(EntryInfo entry) throws IOException;
  }
}
