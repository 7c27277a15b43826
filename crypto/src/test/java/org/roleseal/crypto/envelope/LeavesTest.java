package org.roleseal.crypto.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.crypto.envelope.PayloadDigest.LEAF_LENGTH;

import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;

class LeavesTest {
  private final byte[] payload = Bytes.random(2 * LEAF_LENGTH + 5).toArray();
  private final PayloadDigest whole = digest(0, payload.length);

  @Test
  void onlyTheSignedLeavesAndLengthVerify() {
    byte[] hashes = whole.leaves().toArray();
    assertThat(Leaves.verify(whole.root(), payload.length, Bytes.of(hashes))).isPresent();
    assertThat(Leaves.verify(whole.root(), payload.length - 1, Bytes.of(hashes))).isEmpty();
    assertThat(Leaves.verify(whole.root(), payload.length, Bytes.of(hashes, 0, 95))).isEmpty();
    assertThat(Leaves.verify(whole.root(), 2L * LEAF_LENGTH, Bytes.of(hashes, 0, 64))).isEmpty();
    hashes[40] ^= 1;
    assertThat(Leaves.verify(whole.root(), payload.length, Bytes.of(hashes))).isEmpty();
  }

  @Test
  void aPieceMatchesOnlyWholeAndInItsPlace() {
    Leaves leaves = Leaves.verify(whole.root(), payload.length, whole.leaves()).orElseThrow();
    assertThat(leaves.matchesPiece(1, digest(LEAF_LENGTH, LEAF_LENGTH))).isTrue();
    assertThat(leaves.matchesPiece(2, digest(2 * LEAF_LENGTH, 5))).isTrue();
    assertThat(leaves.matchesPiece(0, digest(LEAF_LENGTH, LEAF_LENGTH))).isFalse();
    assertThat(leaves.matchesPiece(2, digest(2 * LEAF_LENGTH, 4))).isFalse();
    assertThat(leaves.matchesStart(digest(0, 2 * LEAF_LENGTH))).isTrue();
    assertThat(leaves.matchesStart(digest(1, 2 * LEAF_LENGTH))).isFalse();
  }

  @Test
  void anOnlyPieceIsHeldToTheDigestItself() {
    Bytes root = digest(0, 100).root();
    assertThat(Leaves.ofOnePiece(root, 100).matchesPiece(0, digest(0, 100))).isTrue();
    assertThat(Leaves.ofOnePiece(root, 100).matchesPiece(0, digest(1, 100))).isFalse();
    assertThat(Leaves.ofOnePiece(root, 99).matchesPiece(0, digest(0, 100))).isFalse();
    assertThat(Leaves.ofOnePiece(whole.root(), LEAF_LENGTH).matchesPiece(0, digest(0, LEAF_LENGTH)))
        .isFalse();
  }

  private PayloadDigest digest(int offset, int length) {
    PayloadDigest digest = new PayloadDigest();
    digest.update(payload, offset, length);
    return digest;
  }
}
