package org.roleseal.ejb.gateway;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.seam.message.Publication;

/**
 * An organisation with which there is an agreement, or one in the making.
 *
 * @param senders the roles here whose holders may seal files to it; null if every user may
 * @param signedView this organisation's board as the partner may see it; null until both agreed
 * @param exposed the roles here that the partner's files open for
 * @param exposedKemKeys the hashes of those roles' public KEM keys
 */
public record Partner(
    Introduction introduction,
    @Nullable Instant until,
    boolean sending,
    @Nullable Set<RoleId> senders,
    boolean receiving,
    @Nullable Bytes signedView,
    Set<RoleId> exposed,
    Set<Bytes> exposedKemKeys) {
  static Partner of(Publication.PartnerState state, OrganisationId home) {
    Introduction introduction = Introduction.verify(state.introduction());
    Optional<Board> view =
        Optional.ofNullable(state.view())
            .map(signed -> Board.verifyView(signed, home, introduction.id()));
    Set<RoleId> exposed =
        view.stream()
            .flatMap(board -> board.roles().stream())
            .filter(role -> role.name() != null)
            .map(Board.Role::id)
            .collect(Collectors.toUnmodifiableSet());
    List<String> senders = state.senderRoleIds();
    return new Partner(
        introduction,
        state.until(),
        state.sending(),
        senders == null
            ? null
            : senders.stream().map(RoleId::parse).collect(Collectors.toUnmodifiableSet()),
        state.receiving(),
        state.view(),
        exposed,
        Set.copyOf(view.map(Board::kemKeys).orElse(List.of())));
  }

  boolean isInTime(Instant now) {
    return until == null || now.isBefore(until);
  }

  public OrganisationId id() {
    return introduction.id();
  }

  public String name() {
    return introduction.name();
  }

  public void checkSending() {
    if (!sending) {
      throw Refusal.notAllowed("No agreement lets files pass to your organisation.");
    }
  }

  public Set<RoleId> exposedAmong(Collection<RoleId> roles) {
    return roles.stream().filter(exposed::contains).collect(Collectors.toSet());
  }
}
