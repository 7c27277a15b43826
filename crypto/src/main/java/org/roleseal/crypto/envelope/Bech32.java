package org.roleseal.crypto.envelope;

import java.util.Arrays;
import java.util.Locale;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.support.Ascii;

/**
 * Bech32 (BIP 173) as age uses it: without a limit on length, and in the case of its prefix. Errors
 * never quote the text, which may be a secret key.
 */
public final class Bech32 {
  private static final String ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
  private static final int[] GENERATOR = {
    0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3
  };
  private static final int CHECKSUM_LENGTH = 6;

  private Bech32() {}

  /** Upper case if the prefix is, and otherwise lower case. */
  public static String encode(String prefix, byte[] data) {
    if (!Ascii.isWord(prefix) || isMixedCase(prefix)) {
      throw new IllegalArgumentException("A Bech32 prefix is printable ASCII in one case.");
    }
    String lower = prefix.toLowerCase(Locale.ROOT);
    byte[] groups = regroup(data, 8, 5, Math.ceilDiv(data.length * 8, 5) + CHECKSUM_LENGTH);
    int checksum = remainder(lower, groups) ^ 1;
    for (int i = 0; i < CHECKSUM_LENGTH; i++) {
      groups[groups.length - 1 - i] = (byte) ((checksum >>> (5 * i)) & 31);
    }
    var text = new StringBuilder(lower).append('1');
    for (byte group : groups) {
      text.append(ALPHABET.charAt(group));
    }
    return lower.equals(prefix) ? text.toString() : text.toString().toUpperCase(Locale.ROOT);
  }

  /**
   * The data of a text that has exactly this prefix.
   *
   * @throws InvalidInputException if it has another, or is not valid Bech32
   */
  public static byte[] decode(String prefix, String text) {
    if (!text.startsWith(prefix) || text.lastIndexOf('1') != prefix.length()) {
      throw new InvalidInputException(
          "The key is mistyped or is not of the kind " + prefix + "1...: copy it again.");
    }
    byte[] groups = groups(text, prefix.length() + 1);
    int length = groups.length - CHECKSUM_LENGTH;
    if (length < 0 || remainder(prefix.toLowerCase(Locale.ROOT), groups) != 1) {
      throw mistyped();
    }
    int spareBits = length * 5 % 8;
    if (spareBits > 4 || (length > 0 && (groups[length - 1] & ((1 << spareBits) - 1)) != 0)) {
      throw mistyped();
    }
    return regroup(Arrays.copyOf(groups, length), 5, 8, length * 5 / 8);
  }

  private static byte[] groups(String text, int start) {
    if (!Ascii.isWord(text) || isMixedCase(text)) {
      throw mistyped();
    }
    byte[] groups = new byte[text.length() - start];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = (byte) ALPHABET.indexOf(Character.toLowerCase(text.charAt(start + i)));
      if (groups[i] < 0) {
        throw mistyped();
      }
    }
    return groups;
  }

  /** The same bits in groups of another width, cut or padded with zeros to so many groups. */
  private static byte[] regroup(byte[] values, int fromWidth, int toWidth, int count) {
    byte[] groups = new byte[count];
    int bits = Math.min(values.length * fromWidth, count * toWidth);
    for (int i = 0; i < bits; i++) {
      int bit = (values[i / fromWidth] >> (fromWidth - 1 - i % fromWidth)) & 1;
      groups[i / toWidth] |= (byte) (bit << (toWidth - 1 - i % toWidth));
    }
    return groups;
  }

  private static int remainder(String prefix, byte[] groups) {
    int state = prefix.chars().map(c -> c >> 5).reduce(1, Bech32::absorb);
    state = prefix.chars().map(c -> c & 31).reduce(absorb(state, 0), Bech32::absorb);
    for (byte group : groups) {
      state = absorb(state, group);
    }
    return state;
  }

  private static int absorb(int state, int group) {
    int next = ((state & 0x1ffffff) << 5) ^ group;
    for (int i = 0; i < GENERATOR.length; i++) {
      next ^= GENERATOR[i] & -((state >>> (25 + i)) & 1);
    }
    return next;
  }

  private static boolean isMixedCase(String text) {
    return text.chars().anyMatch(Character::isLowerCase)
        && text.chars().anyMatch(Character::isUpperCase);
  }

  private static InvalidInputException mistyped() {
    return new InvalidInputException("The key is mistyped or incomplete: copy it again.");
  }
}
