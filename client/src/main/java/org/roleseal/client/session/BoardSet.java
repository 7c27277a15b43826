package org.roleseal.client.session;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.RolesealException;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;

/** An organisation's signed board and its partners' views, as a device holds them. */
public final class BoardSet {
  /** A signed board, with the latest signed statement of how long it is valid. */
  public record Signed(long epoch, Bytes board, Bytes currency) {}

  private final OrganisationId home;
  private final Map<String, Signed> signed;
  private final VerifiedBoards verified;

  public BoardSet(OrganisationId home, Map<String, Signed> signed) {
    this(home, signed, new VerifiedBoards(home));
  }

  BoardSet(OrganisationId home, Map<String, Signed> signed, VerifiedBoards verified) {
    this.verified = verified;
    this.home = home;
    this.signed = Map.copyOf(signed);
  }

  /**
   * The boards by organisation id. A former partner's stays, so that an older epoch of it is still
   * refused.
   */
  Map<String, Signed> signed() {
    return signed;
  }

  Map<String, Long> epochs() {
    return signed.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, held -> held.getValue().epoch()));
  }

  /** Adds a gateway's answer to these boards, and refuses one that is older than they are. */
  public BoardSet updated(SignedJointKey answer) {
    Map<String, Signed> updated = new HashMap<>(signed);
    Board own = take(home, answer.home(), updated);
    for (Board.Partner partner : own.partners()) {
      for (SignedBoard view : answer.partners()) {
        if (view.organisationId().equals(partner.id().toString())) {
          take(partner.id(), view, updated);
        }
      }
    }
    return new BoardSet(home, updated, verified);
  }

  /** The later of each board. */
  BoardSet merged(BoardSet other) {
    Map<String, Signed> merged = new HashMap<>(signed);
    other.signed.forEach(
        (id, theirs) -> merged.merge(id, theirs, (a, b) -> later(OrganisationId.parse(id), a, b)));
    return new BoardSet(home, merged, verified);
  }

  /**
   * Boards that serve only to show names. They may have expired, or be those of former partners.
   */
  public Optional<Boards> forNames() {
    List<Board> views =
        signed.keySet().stream()
            .map(OrganisationId::parse)
            .filter(id -> !id.equals(home))
            .flatMap(id -> board(id).stream())
            .toList();
    return board(home).map(own -> new Boards(own, views));
  }

  /** The own board and those of the partners that these roles speak of, if all are current. */
  public Boards forWriting(List<String> roles, Instant now) throws RolesealException {
    Board own = current(home, "this organisation", now);
    List<Board> views = new ArrayList<>();
    for (Board.Partner partner : Boards.partnersNamed(own, roles)) {
      views.add(current(partner.id(), Names.quote(partner.name()), now));
    }
    return new Boards(own, views);
  }

  /** The own board or a partner's view, if it is held and current. */
  public Optional<Board> ifCurrent(OrganisationId id, Instant now) {
    return board(id)
        .filter(
            board ->
                Validity.verify(Objects.requireNonNull(signed.get(id.toString())).currency(), id)
                    .covers(board, now));
  }

  public Board current(OrganisationId id, String name, Instant now) throws RolesealException {
    Optional<Board> board = ifCurrent(id, now);
    if (board.isPresent()) {
      return board.get();
    }
    throw new RolesealException.Unreachable(
        "There is no current board of "
            + name
            + ", as its authority has not been heard from:"
            + " check this machine's clock, or try again later.");
  }

  private Board take(OrganisationId id, SignedBoard offered, Map<String, Signed> into) {
    Signed held = signed.get(id.toString());
    Bytes bytes = offered.board() == null && held != null ? held.board() : offered.board();
    if (bytes == null) {
      throw new DamagedException(
          "The gateway left out a board that this device lacks: tell an administrator.");
    }
    Board board = verified.verify(id, bytes);
    if (held != null && board.epoch() < held.epoch()) {
      throw new DamagedException(
          "The gateway sent an older board than this device has seen, which may be forgery: tell an"
              + " administrator.");
    } else if (Validity.verify(offered.currency(), id).epoch() != board.epoch()) {
      throw new DamagedException(
          "The gateway sent a board that its authority does not call current, which may be forgery:"
              + " tell an administrator.");
    }
    into.put(id.toString(), new Signed(board.epoch(), bytes, offered.currency()));
    return board;
  }

  Optional<Board> board(OrganisationId id) {
    return Optional.ofNullable(signed.get(id.toString()))
        .map(held -> verified.verify(id, held.board()));
  }

  private static Signed later(OrganisationId id, Signed a, Signed b) {
    if (a.epoch() != b.epoch()) {
      return a.epoch() > b.epoch() ? a : b;
    }
    return Validity.verify(b.currency(), id)
            .until()
            .isAfter(Validity.verify(a.currency(), id).until())
        ? b
        : a;
  }
}
