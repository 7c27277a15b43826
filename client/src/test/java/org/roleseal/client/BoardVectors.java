package org.roleseal.client;

import static org.roleseal.client.VectorMaker.DIRECTOR;
import static org.roleseal.client.VectorMaker.FINANCE;
import static org.roleseal.client.VectorMaker.NOW;
import static org.roleseal.client.VectorMaker.NURSE;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.board.Validity;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.postquantum.Edge;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.signing.Statement;

/** Cases of what a gateway may offer a writer. */
final class BoardVectors {
  private static final Instant LATER = NOW.plusSeconds(1);
  private static final RoleId ONE = new RoleId(1);

  private final VectorMaker maker;
  private final Signer home;
  private final Signer other = new Signer();
  private final Board.Partner partner = new Board.Partner(other.id, "institute", true, true);
  private final String own;
  private final String both;

  BoardVectors(VectorMaker maker) {
    this.maker = maker;
    home = maker.home;
    own = home.id + "/" + ONE;
    both = own + " " + other.id + "/" + ONE;
  }

  void add() {
    policies();
    epochs();
    views();
    contents();
    spaces();
  }

  private void policies() {
    SignedJointKey real = answer(offer(maker.board.sign(home.key), 5));
    add(true, "two roles", home.id + "/" + NURSE + " " + home.id + "/" + FINANCE, real);
    add(true, "the top role", home.id + "/" + DIRECTOR, real);
    add(false, "an unknown role", home.id + "/" + new RoleId(9), real);
  }

  private void epochs() {
    SignedBoard fifth = home.board(5, LATER);
    add(true, "a later epoch", own, answer(fifth), answer(home.board(6, LATER)));
    add(false, "an earlier epoch", own, answer(fifth), answer(home.board(4, LATER)));
    add(false, "at the end of its currency", own, answer(home.board(5, NOW)));
    add(true, "made current again", own, answer(home.board(5, NOW)), answer(offer(null, 5)));
    add(false, "another epoch's currency", own, answer(fifth), answer(offer(null, 6)));
    add(false, "left out", own, answer(offer(null, 5)));
    add(false, "another organisation's", own, answer(other.board(5, LATER)));
    add(
        false,
        "another's currency",
        own,
        answer(new SignedBoard("" + home.id, fifth.board(), other.board(5, LATER).currency())));
    add(false, "changed", own, answer(offer(VectorMaker.flipped(fifth.board(), 38, 1), 5)));
    add(false, "a view in its place", own, answer(home.view(other, 5, LATER)));
  }

  private void views() {
    SignedBoard agreed = home.board(5, LATER, partner);
    SignedBoard view = other.view(home, 7, LATER);
    var receiving = new Board.Partner(other.id, "institute", false, true);
    add(true, "a partner's view", both, answer(agreed, view));
    var sending = new Board.Partner(other.id, "institute", true, false);
    add(true, "a partner that only receives", both, answer(home.board(5, LATER, sending), view));
    add(false, "no role at home", other.id + "/" + ONE, answer(agreed, view));
    add(false, "a view with no agreement", both, answer(home.board(5, LATER), view));
    add(false, "a partner that only sends", both, answer(home.board(5, LATER, receiving), view));
    add(false, "a view for another", both, answer(agreed, other.view(new Signer(), 7, LATER)));
    add(false, "a partner's whole board", both, answer(agreed, other.board(7, LATER)));
    add(false, "a view past its currency", both, answer(agreed, other.view(home, 7, NOW)));
    add(
        false,
        "an earlier view in a new agreement",
        both,
        answer(agreed, view),
        answer(home.board(6, LATER)),
        answer(home.board(7, LATER, partner), other.view(home, 6, LATER)));
  }

  private void contents() {
    add(true, "well formed", own, ofRoles(role(1, "a", false, 2), role(2, "b", false)));
    add(false, "a retired role", own, ofRoles(role(1, "a", true)));
    add(false, "a cycle", own, ofRoles(role(1, "a", false, 2), role(2, "b", false, 1)));
    add(false, "a senior that is no role", own, ofRoles(role(1, "a", false, 2)));
    add(false, "one name twice", own, ofRoles(role(1, "Maß", false), role(2, "MASS", false)));
    add(false, "roles out of order", own, ofRoles(role(2, "b", false), role(1, "a", false)));
    add(false, "a name with a slash", own, ofRoles(role(1, "a", false), role(2, "b/c", false)));
    Bytes lacking = VectorMaker.resized(role(2, "b", false, 1), -Edge.TOKEN_LENGTH);
    add(false, "an edge with no token", own, ofRoles(role(1, "a", false), lacking));
    Bytes surplus = VectorMaker.resized(role(1, "a", false), Edge.TOKEN_LENGTH);
    add(false, "a token with no edge", own, ofRoles(surplus));
    add(false, "called version 1", own, ofVersion(1, List.of(role(1, "a", false)), List.of()));
    add(false, "of version 3", own, ofVersion(3, List.of(role(1, "a", false)), List.of()));
  }

  private void spaces() {
    add(true, "two spaces", own, ofSpaces(space("1", "a"), space("2", "b")));
    add(false, "spaces out of order", own, ofSpaces(space("2", "b"), space("1", "a")));
    add(false, "one space twice", own, ofSpaces(space("1", "a"), space("1", "b")));
    add(false, "one space's name twice", own, ofSpaces(space("1", "Maß"), space("2", "MASS")));
    add(false, "a space's name with a slash", own, ofSpaces(space("1", "a/b")));
  }

  private Bytes space(String digit, String name) {
    Encoder out = new Encoder();
    Ids.write(out, digit.repeat(32));
    out.text(name).fixed(ONE.encode()).fixed(ONE.encode()).flag(false).number(0);
    return out.fixed(maker.nameKey.hash()).fixed(maker.editorKey.verifyingKey().value()).finish();
  }

  private SignedJointKey ofSpaces(Bytes... spaces) {
    return ofVersion(2, List.of(role(1, "a", false)), List.of(spaces));
  }

  private SignedJointKey ofRoles(Bytes... roles) {
    return ofVersion(2, List.of(roles), List.of());
  }

  /** Field by field, since a {@link Board} cannot be made wrong. */
  private SignedJointKey ofVersion(int version, List<Bytes> roles, List<Bytes> spaces) {
    Encoder body = new Encoder().text("hospital").flag(false).number(5).number(1);
    body.bytes(maker.board.heading().yOverV()).bytes(maker.board.h()).flag(false);
    body.fixed(maker.board.heading().releaseKey());
    body.list(roles, Encoder::fixed).number(0).list(spaces, Encoder::fixed);
    return answer(offer(Statement.sign(home.key, Label.BOARD, version, body), 5));
  }

  private Bytes role(long id, String name, boolean retired, long... seniors) {
    Encoder out = new Encoder();
    RoleId.write(out, new RoleId(id));
    out.optional(name, Encoder::text)
        .flag(retired)
        .list(Arrays.stream(seniors).mapToObj(RoleId::new).toList(), RoleId::write);
    out.bytes(maker.board.h()).bytes(maker.board.h());
    out.fixed(KemPublicKey.hashOf(home.kemKey(new RoleId(id))));
    Arrays.stream(seniors).forEach(s -> out.fixed(home.seed.token(new RoleId(s), new RoleId(id))));
    return out.finish();
  }

  private SignedBoard offer(Bytes board, long epoch) {
    return new SignedBoard("" + home.id, board, new Validity(epoch, LATER).sign(home.key));
  }

  private static SignedJointKey answer(SignedBoard board, SignedBoard... views) {
    return new SignedJointKey(board, List.of(views));
  }

  private void add(boolean good, String about, String policy, SignedJointKey... answers) {
    String json = VectorMaker.json(new VectorCheck.Answers(List.of(answers)));
    maker.add(good, "boards", about, Map.of("policy", policy, "answers", json));
  }
}
