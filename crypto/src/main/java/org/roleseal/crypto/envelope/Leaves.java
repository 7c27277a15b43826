package org.roleseal.crypto.envelope;

import static org.roleseal.crypto.envelope.PayloadDigest.HASH_LENGTH;
import static org.roleseal.crypto.envelope.PayloadDigest.LEAF_LENGTH;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.roleseal.crypto.Bytes;

/**
 * Tells whether one piece of a sealed payload is what its writer signed, without the other pieces.
 * A piece is 1 MiB of the payload, or what is left at its end, and its leaf is its hash in the
 * {@link PayloadDigest}.
 */
public final class Leaves {
  /** The most leaves in one answer of a gateway. */
  public static final int MOST_IN_AN_ANSWER = 16_384;

  /** The pieces of the largest stored payload, whose leaves take about 5 MB. */
  public static final int MOST = 160_000;

  private final Bytes digest;
  private final long length;
  private final byte[] hashes;

  private Leaves(Bytes digest, long length, byte[] hashes) {
    this.digest = digest;
    this.length = length;
    this.hashes = hashes;
  }

  /** How many pieces a payload of this length has. */
  public static long countFor(long payloadLength) {
    return Math.ceilDiv(payloadLength, LEAF_LENGTH);
  }

  /** Empty unless these leaves and this length are the ones under the digest. */
  public static Optional<Leaves> verify(Bytes digest, long payloadLength, Bytes hashes) {
    boolean signed =
        hashes.length() == countFor(payloadLength) * HASH_LENGTH
            && PayloadDigest.root(payloadLength, List.of(hashes)).equals(digest);
    return signed
        ? Optional.of(new Leaves(digest, payloadLength, hashes.toArray()))
        : Optional.empty();
  }

  /**
   * A payload of one piece needs no leaves, since the piece gives the digest by itself. Its length
   * is only a claim until the piece has matched.
   */
  public static Leaves ofOnePiece(Bytes digest, long payloadLength) {
    if (countFor(payloadLength) != 1) {
      throw new IllegalArgumentException("This payload does not have exactly one piece.");
    }
    return new Leaves(digest, payloadLength, new byte[0]);
  }

  /** Whether the digest has been given exactly the piece with this index. */
  public boolean matchesPiece(long index, PayloadDigest piece) {
    Objects.checkIndex(index, countFor(length));
    if (hashes.length == 0) {
      return piece.length() == length && piece.root().equals(digest);
    }
    int start = (int) index * HASH_LENGTH;
    return piece.leaves().equals(Bytes.of(hashes, start, start + HASH_LENGTH));
  }

  /** Whether the digest has been given exactly the first of several pieces, however many. */
  public boolean matchesStart(PayloadDigest pieces) {
    byte[] start = pieces.leaves().toArray();
    return start.length <= hashes.length
        && Arrays.equals(start, 0, start.length, hashes, 0, start.length);
  }
}
