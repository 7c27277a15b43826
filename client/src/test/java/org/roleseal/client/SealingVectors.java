package org.roleseal.client;

import static org.roleseal.client.VectorMaker.FINANCE;
import static org.roleseal.client.VectorMaker.NOW;
import static org.roleseal.client.VectorMaker.NURSE;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.roleseal.api.wire.files.SignedBoard;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.postquantum.KemPublicKey;

/** Cases of the post-quantum keys that a gateway may offer a writer beside the boards. */
final class SealingVectors {
  private static final Instant LATER = NOW.plusSeconds(1);

  private final VectorMaker maker;
  private final Signer home;
  private final Signer other = new Signer();
  private final Bytes nurse;
  private final Bytes release;
  private final String own;

  SealingVectors(VectorMaker maker) {
    this.maker = maker;
    home = maker.home;
    nurse = home.kemKey(Signer.NURSE);
    release = home.seed.releaseKey().publicKey().value();
    own = home.id + "/" + Signer.NURSE;
  }

  void add() {
    atHome();
    withAPartner();
  }

  private void atHome() {
    String two = home.id + "/" + NURSE + " " + home.id + "/" + FINANCE;
    add(true, "two roles", two, answer(home.signed(maker.board, LATER)), maker.kemKeys());
    SignedJointKey one = answer(home.board(5, LATER));
    Bytes strange = other.kemKey(Signer.NURSE);
    add(true, "with a key too many", own, one, List.of(strange, release, nurse));
    add(false, "without the role's key", own, one, List.of(release));
    add(false, "without the release key", own, one, List.of(nurse));
    add(false, "with another key for the role", own, one, List.of(strange, release));
    add(false, "with another release key", own, one, List.of(nurse, strange));
    add(false, "with a changed key", own, one, List.of(VectorMaker.flipped(nurse, -1, 1), release));
    SignedJointKey old = answer(home.ofRelease1(null, 5, LATER));
    add(false, "a board of version 1", own, old, List.of(nurse, release));
    Bytes wrong = outOfRange(nurse);
    add(false, "a signed key that is out of range", own, naming(wrong), List.of(wrong, release));
  }

  private void withAPartner() {
    String both = own + " " + other.id + "/" + Signer.NURSE;
    SignedBoard agreed = home.board(5, LATER, new Board.Partner(other.id, "institute", true, true));
    List<Bytes> keys = List.of(nurse, release, other.kemKey(Signer.NURSE));
    SignedJointKey viewed = answer(agreed, other.view(home, 7, LATER));
    add(true, "a partner's role", both, viewed, keys);
    add(false, "without the partner's key", both, viewed, List.of(nurse, release));
    SignedJointKey old = answer(agreed, other.ofRelease1(home, 7, LATER));
    add(false, "a view of version 1", both, old, keys);
    add(true, "at home, beside a view of version 1", own, old, keys);
  }

  /** Its first coefficient is 4,095, which is above the modulus. */
  private static Bytes outOfRange(Bytes key) {
    byte[] changed = key.toArray();
    changed[0] = (byte) 0xff;
    changed[1] |= 0x0f;
    return Bytes.of(changed);
  }

  private SignedJointKey naming(Bytes key) {
    Bytes h = maker.board.h();
    var role =
        new Board.Role(
            Signer.NURSE, "nurse", false, Set.of(), h, h, KemPublicKey.hashOf(key), Map.of());
    return answer(home.signed(home.unsigned(5, List.of(role)), LATER));
  }

  private static SignedJointKey answer(SignedBoard board, SignedBoard... views) {
    return new SignedJointKey(board, List.of(views));
  }

  private void add(
      boolean good, String about, String policy, SignedJointKey answer, List<Bytes> keys) {
    maker.add(
        good,
        "sealing",
        about,
        Map.of(
            "policy", policy,
            "answers", VectorMaker.json(new VectorCheck.Answers(List.of(answer))),
            "kemKeys", keys.stream().map(Vectors::base64).collect(Collectors.joining(" "))));
  }
}
