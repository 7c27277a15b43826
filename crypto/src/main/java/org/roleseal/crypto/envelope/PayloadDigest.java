package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Objects;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;

/**
 * A two-level SHA-256 tree over a sealed payload, nonce included, so that parts can be hashed
 * apart.
 *
 * <pre>
 * leaf = SHA-256(label("roleseal/v1/payload-leaf") || up to 1 MiB of the payload)
 * root = SHA-256(label("roleseal/v1/payload-root") || length in 8 bytes || every leaf)
 * </pre>
 *
 * A label follows its length in 4 bytes, numbers are big-endian, and no leaf is empty. Asking for a
 * result does not end the digest. For one thread at a time.
 */
public final class PayloadDigest {
  public static final int LEAF_LENGTH = 1 << 20;
  public static final int HASH_LENGTH = 32;
  private static final String LEAF_LABEL = "roleseal/v1/payload-leaf";
  private static final String ROOT_LABEL = "roleseal/v1/payload-root";

  private final ByteArrayOutputStream fullLeaves = new ByteArrayOutputStream();
  private MessageDigest leaf = labelled(sha256(), LEAF_LABEL);
  private long length;

  /**
   * The root of a payload from the {@link #leaves} of its parts, in order. The caller sees to it
   * that each part begins on a leaf boundary.
   *
   * @throws DamagedException if the leaves are too few or too many for that length
   */
  public static Bytes root(long length, List<Bytes> leavesOfParts) {
    long hashed = leavesOfParts.stream().mapToLong(Bytes::length).sum();
    if (length < 0
        || hashed != Math.ceilDiv(length, LEAF_LENGTH) * HASH_LENGTH
        || leavesOfParts.stream().anyMatch(part -> part.length() % HASH_LENGTH != 0)) {
      throw new DamagedException(
          "The parts do not add up to a payload of " + length + " bytes: send it again.");
    }
    MessageDigest root = labelled(sha256(), ROOT_LABEL);
    root.update(ByteBuffer.allocate(Long.BYTES).putLong(length).array());
    leavesOfParts.forEach(part -> root.update(part.toArray()));
    return Bytes.of(root.digest());
  }

  /** One that has been given these bytes. */
  public static PayloadDigest of(byte[] start) {
    var digest = new PayloadDigest();
    digest.update(start, 0, start.length);
    return digest;
  }

  public Bytes root() {
    return root(length, List.of(leaves()));
  }

  public void update(byte[] bytes, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, bytes.length);
    if (length == 0 && count >= LEAF_LENGTH) {
      leaf = leafOfLongPayload();
    }
    for (int done = 0; done < count; ) {
      int taken = Math.min(count - done, LEAF_LENGTH - (int) (length % LEAF_LENGTH));
      leaf.update(bytes, offset + done, taken);
      done += taken;
      length += taken;
      if (length % LEAF_LENGTH == 0) {
        fullLeaves.writeBytes(leaf.digest());
        leaf = leafOfLongPayload();
      }
    }
  }

  /** The hashes of the leaves so far, joined, with that of a last short leaf if there is one. */
  public Bytes leaves() {
    var leaves = new ByteArrayOutputStream();
    leaves.writeBytes(fullLeaves.toByteArray());
    if (length % LEAF_LENGTH != 0) {
      try {
        leaves.writeBytes(((MessageDigest) leaf.clone()).digest());
      } catch (CloneNotSupportedException e) {
        throw new IllegalStateException("This Java runtime cannot copy a SHA-256 state.", e);
      }
    }
    return Bytes.of(leaves.toByteArray());
  }

  public long length() {
    return length;
  }

  /** For a short one, linking OpenSSL takes more time than it saves. */
  private static MessageDigest leafOfLongPayload() {
    return labelled(OpenSslSha256.create().orElseGet(PayloadDigest::sha256), LEAF_LABEL);
  }

  private static MessageDigest labelled(MessageDigest digest, String label) {
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(label.length()).array());
    digest.update(label.getBytes(US_ASCII));
    return digest;
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This Java runtime cannot compute SHA-256.", e);
    }
  }
}
