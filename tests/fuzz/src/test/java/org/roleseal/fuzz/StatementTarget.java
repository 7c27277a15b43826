package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.roleseal.fuzz.Fixture.AUTHORITY;
import static org.roleseal.fuzz.Fixture.HOME;
import static org.roleseal.fuzz.Fixture.NOW;
import static org.roleseal.fuzz.Fixture.PARTNER;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.agreement.GatewayCertificate;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.signing.Statement;
import org.roleseal.crypto.stanza.Author;

/**
 * The board and all else that an authority signs, from an authority that signs anything: what is
 * taken has one spelling but for its names, and a board that is taken can be sealed to or is
 * refused as damaged.
 */
public final class StatementTarget {
  /** How a kind of statement is read, and written again. */
  private record Kind(Label label, Bytes sample, Function<Bytes, Rewritten> rewrite) {
    int version() {
      return Statement.open(label, sample).body().toArray()[0];
    }
  }

  /**
   * A statement as it is signed again, with those of its texts that reading trims and normalises.
   */
  private record Rewritten(Bytes signed, List<String> names) {
    Rewritten(Bytes signed, String... names) {
      this(signed, List.of(names));
    }

    boolean cleanedANameOf(Bytes original) {
      return names.stream()
          .map(name -> new Encoder().text(name).finish().hex())
          .anyMatch(
              name -> signed.hex().split(name, -1).length > original.hex().split(name, -1).length);
    }
  }

  private static final Bytes INTRODUCTION =
      new Introduction(
              HOME, "hospital", "https://a.example", Fixture.RECOVERY.recipient().toString())
          .sign(AUTHORITY);
  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              Label.BOARD,
              Fixture.board().sign(AUTHORITY),
              signed -> use(Board.verify(signed, HOME))),
          new Kind(
              Label.BOARD,
              Fixture.board().viewFor(PARTNER, Set.of(Fixture.NURSE)).sign(AUTHORITY),
              signed -> use(Board.verifyView(signed, HOME, PARTNER))),
          new Kind(
              Label.BOARD,
              ReleaseOne.sign(Fixture.board()),
              signed -> use(Board.verify(signed, HOME))),
          new Kind(
              Label.CURRENCY,
              new Validity(300, NOW).sign(AUTHORITY),
              signed -> new Rewritten(Validity.verify(signed, HOME).sign(AUTHORITY))),
          new Kind(
              Label.GENERATION_KEY,
              new GenerationKey(1, Fixture.board().h()).sign(AUTHORITY),
              signed -> new Rewritten(GenerationKey.verify(signed, HOME).sign(AUTHORITY))),
          new Kind(
              Label.DEVICE_CERTIFICATE,
              Fixture.certificate(),
              signed -> new Rewritten(DeviceCertificate.verify(signed, HOME).sign(AUTHORITY))),
          new Kind(
              Label.GATEWAY_CERTIFICATE,
              new GatewayCertificate(HOME, Fixture.DEVICE.verifyingKey(), 1).sign(AUTHORITY),
              signed -> new Rewritten(GatewayCertificate.verify(signed).sign(AUTHORITY))),
          new Kind(Label.INTRODUCTION, INTRODUCTION, StatementTarget::introduction),
          new Kind(
              Label.AGREEMENT_MESSAGE,
              invitation(),
              signed -> new Rewritten(AgreementMessage.verify(signed).sign(AUTHORITY))));

  private StatementTarget() {}

  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (Kind kind : KINDS) {
      assertThat(kind.rewrite.apply(kind.sample).signed).isEqualTo(kind.sample);
      byte[] versioned = Statement.open(kind.label, kind.sample).body().toArray();
      seeds.add(Fixture.choosing(seeds.size(), Fixture.rest(versioned)));
    }
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Kind kind = KINDS.get(Fixture.choice(input, KINDS.size()));
    Bytes signed =
        Statement.sign(
            AUTHORITY, kind.label, kind.version(), new Encoder().fixed(Fixture.rest(input)));
    try {
      Rewritten again = kind.rewrite.apply(signed);
      if (!again.cleanedANameOf(signed)) {
        assertThat(again.signed.hex()).isEqualTo(signed.hex());
      }
    } catch (DamagedException e) {
      assertThat(e.getMessage()).isEqualTo(Names.printable(e.getMessage()));
    }
  }

  private static Rewritten use(Board board) {
    Boards boards = new Boards(board, List.of());
    for (Board.Role role : board.roles()) {
      Policy policy = new Policy(Map.of(HOME, Set.of(role.id())));
      if (role.name() != null && !role.retired()) {
        assertThat(boards.policy(List.of(role.name()))).isEqualTo(policy);
      }
      followKeys(boards, policy, role.id());
      try {
        boards.jointKey(Pairings.best(), policy);
      } catch (DamagedException _) {
        // Elements are checked only now, and the rest of the board must still have one spelling.
      }
    }
    Author.header(new Stanza("any", List.of(), Bytes.EMPTY), Fixture.FILE_KEY, board);
    Stream<String> names =
        Stream.of(
                Stream.of(board.name()),
                board.roles().stream().map(Board.Role::name).filter(Objects::nonNull),
                board.partners().stream().map(Board.Partner::name))
            .flatMap(some -> some);
    return new Rewritten(
        board.format() == 1 ? ReleaseOne.sign(board) : board.sign(AUTHORITY), names.toList());
  }

  /** Format 1 is refused by name. In format 2 each role has a key, and a path from each senior. */
  private static void followKeys(Boards boards, Policy policy, RoleId role) {
    Board board = boards.home();
    if (board.format() == 1) {
      assertThatThrownBy(() -> boards.kemKeysFor(policy)).hasMessageContaining("release 1");
      return;
    }
    assertThat(boards.kemKeysFor(policy).get(HOME)).hasSize(2);
    if (board.heading().viewer() == null) {
      for (RoleId senior : board.hierarchy().audience(Set.of(role))) {
        assertThat(board.pathDown(senior, Set.of(role)).isEmpty()).isEqualTo(senior.equals(role));
      }
    }
  }

  private static Rewritten introduction(Bytes signed) {
    Introduction read = Introduction.verify(signed);
    return new Rewritten(read.sign(AUTHORITY), read.name(), read.recipient());
  }

  private static Bytes invitation() {
    return new AgreementMessage(
            AgreementMessage.Kind.INVITATION,
            INTRODUCTION,
            PARTNER,
            Fixture.ID,
            NOW,
            NOW,
            true,
            Bytes.utf8("sealed"))
        .sign(AUTHORITY);
  }
}
