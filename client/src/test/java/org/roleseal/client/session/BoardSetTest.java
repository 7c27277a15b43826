package org.roleseal.client.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.client.RolesealException;
import org.roleseal.client.Signer;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Validity;

class BoardSetTest {
  private static final Instant NOW = Instant.parse("2031-03-04T00:00:00Z");
  private static final Instant LATER = NOW.plusSeconds(60);
  private static final List<String> BOTH = List.of("nurse", "institute/nurse");

  private final Signer home = new Signer();
  private final Signer other = new Signer();
  private final Board.Partner partner = new Board.Partner(other.id, "institute", true, true);
  private final BoardSet empty = new BoardSet(home.id, Map.of());
  private final BoardSet held =
      empty.updated(answer(home.board(5, LATER, partner), other.view(home, 7, LATER)));

  @Test
  void currentBoardsResolveAPolicy() throws IOException {
    assertThat(held.epochs()).isEqualTo(Map.of(home.id.toString(), 5L, other.id.toString(), 7L));
    assertThat(held.forWriting(BOTH, NOW).policy(BOTH).roles()).containsOnlyKeys(home.id, other.id);
  }

  @Test
  void aBoardIsParsedOnceAndOtherBytesOfItsEpochAreVerified() {
    BoardSet extended = held.updated(answer(currencyOnly(5, LATER.plusSeconds(60))));
    assertThat(extended.board(home.id).orElseThrow()).isSameAs(held.board(home.id).orElseThrow());
    assertRefused(held, answer(other.board(5, LATER)), "another organisation");
  }

  @Test
  void anEpochNeverFalls() {
    assertRefused(held, answer(home.board(4, LATER, partner)), "older board");
    assertRefused(
        held, answer(home.board(5, LATER, partner), other.view(home, 6, LATER)), "older board");
    BoardSet afterTheAgreement = held.updated(answer(home.board(6, LATER)));
    assertRefused(
        afterTheAgreement,
        answer(home.board(7, LATER, partner), other.view(home, 6, LATER)),
        "older board");
  }

  @Test
  void onlyThePinnedOrganisationAndItsPartnersAreBelieved() {
    assertRefused(empty, answer(other.board(9, LATER)), "another organisation");
    assertThat(empty.updated(answer(home.board(5, LATER), other.view(home, 7, LATER))).epochs())
        .containsOnlyKeys(home.id.toString());
    assertThatThrownBy(
            () ->
                empty.updated(
                    answer(home.board(5, LATER, partner), other.view(new Signer(), 7, LATER))))
        .isInstanceOf(DamagedException.class);
  }

  @Test
  void aCurrencyAloneExtendsTheHeldBoardOfItsEpoch() throws IOException {
    BoardSet extended = held.updated(answer(currencyOnly(5, LATER.plusSeconds(60))));
    assertThat(extended.forWriting(List.of("nurse"), LATER).home().epoch()).isEqualTo(5);
    assertRefused(held, answer(currencyOnly(6, LATER)), "does not call current");
    assertRefused(empty, answer(currencyOnly(5, LATER)), "left out");
  }

  @Test
  void aFormerPartnersViewStillGivesItsName() {
    BoardSet ended = held.updated(answer(home.board(6, LATER)));
    assertThat(ended.forNames().orElseThrow().nameOf(other.id)).doesNotContain(other.id.toString());
  }

  @Test
  void aBoardPastItsCurrencyIsGoodOnlyForNames() {
    assertThatThrownBy(() -> held.forWriting(List.of("nurse"), LATER))
        .isInstanceOf(RolesealException.Unreachable.class);
    assertThat(held.forNames().orElseThrow().nameOf(other.id)).isEqualTo("institute");
    BoardSet staleView = held.updated(answer(currencyOnly(5, LATER.plusSeconds(60))));
    assertThatThrownBy(() -> staleView.forWriting(BOTH, LATER))
        .hasMessageContaining("no current board of 'institute'");
  }

  @Test
  void mergingKeepsTheLaterOfEachInEitherOrder() {
    BoardSet newer =
        held.updated(
            answer(home.board(6, LATER, partner), other.view(home, 7, LATER.plusSeconds(1))));
    assertThat(held.merged(newer).signed()).isEqualTo(newer.signed());
    assertThat(newer.merged(held).signed()).isEqualTo(newer.signed());
  }

  private SignedBoard currencyOnly(long epoch, Instant until) {
    return new SignedBoard(home.id.toString(), null, new Validity(epoch, until).sign(home.key));
  }

  private static SignedJointKey answer(SignedBoard own, SignedBoard... views) {
    return new SignedJointKey(own, List.of(views));
  }

  private static void assertRefused(BoardSet boards, SignedJointKey answer, String cause) {
    assertThatThrownBy(() -> boards.updated(answer))
        .isInstanceOf(DamagedException.class)
        .hasMessageContaining(cause);
  }
}
