package org.roleseal.api.imports;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How to import a file.
 *
 * @param dryRun list the changes and make none
 * @param prune also remove what the file does not list
 * @param reinstate bring back the revoked users whom a file of members lists, rather than refuse it
 * @param confirmed the digest of a dry run; the import is refused if it would do anything else
 * @param encoding how a CSV file without a byte-order mark is encoded; null for UTF-8
 */
public record ImportOptions(
    boolean dryRun,
    boolean prune,
    boolean reinstate,
    @Nullable String confirmed,
    @Nullable Charset encoding) {
  /** Adds and updates, removes nothing, and brings nobody back. */
  public static final ImportOptions DEFAULT = new ImportOptions(false, false);

  public ImportOptions(boolean dryRun, boolean prune) {
    this(dryRun, prune, false, null, null);
  }

  public ImportOptions withDryRun() {
    return new ImportOptions(true, prune, reinstate, confirmed, encoding);
  }

  public ImportOptions withPrune() {
    return new ImportOptions(dryRun, true, reinstate, confirmed, encoding);
  }

  public ImportOptions withReinstate() {
    return new ImportOptions(dryRun, prune, true, confirmed, encoding);
  }

  /** Reads a CSV file in this encoding, unless it begins with a byte-order mark. */
  public ImportOptions withEncoding(Charset encoding) {
    return new ImportOptions(dryRun, prune, reinstate, confirmed, encoding);
  }

  /** Makes exactly the changes that a dry run with these options showed, or none. */
  public ImportOptions confirming(ImportReport preview) {
    return new ImportOptions(false, prune, reinstate, preview.digest(), encoding);
  }
}
