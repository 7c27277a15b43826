package org.roleseal.ejb.authority.spaces;

import java.util.List;
import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;

/** The views and public keys of the partners that can be sealed to just now, all checked. */
record PartnerKeys(List<Board> views, List<Bytes> kemKeys) {
  static final PartnerKeys NONE = new PartnerKeys(List.of(), List.of());

  PartnerKeys and(PartnerKeys other) {
    return new PartnerKeys(
        Stream.concat(views.stream(), other.views.stream()).toList(),
        Stream.concat(kemKeys.stream(), other.kemKeys.stream()).toList());
  }
}
