package org.roleseal.api.wire.imports;

/** The longest file that is imported. A device says so before it sends one. */
public final class ImportLimit {
  public static final int MAX_FILE_LENGTH = 16 << 20;

  public static final String TOO_LARGE =
      "The file is larger than "
          + (MAX_FILE_LENGTH >> 20)
          + " MiB: leave out other columns and sheets, or import it in parts.";

  private ImportLimit() {}
}
