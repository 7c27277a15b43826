package org.roleseal.client;

import java.util.List;

/**
 * What is missing from a listing of spaces or their folders.
 *
 * @param unreachable the partners that did not answer
 */
public record ListingGaps(List<SetAside> setAside, List<String> unreachable) {
  /**
   * An entry that is damaged, forged, withheld or older than this device has seen.
   *
   * @param id empty if even that cannot be read
   * @param reason a sentence that also says what to do
   */
  public record SetAside(String id, String folder, String reason) {}
}
