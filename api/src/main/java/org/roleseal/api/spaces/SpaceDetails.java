package org.roleseal.api.spaces;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who is in a space, and why.
 *
 * @param allowances the ways in that its managers have set
 * @param members everyone here who is in it by one of them
 * @param quota in bytes; absent if it has none
 */
public record SpaceDetails(
    String id,
    String name,
    boolean archived,
    @Nullable Long quota,
    List<Allowance> allowances,
    List<SpaceMember> members) {
  /**
   * One person in the space.
   *
   * @param reasons each in words, such as a chain of roles or a group
   */
  public record SpaceMember(
      String userId,
      String user,
      SpaceRight right,
      @Nullable Instant until,
      List<String> reasons) {}
}
