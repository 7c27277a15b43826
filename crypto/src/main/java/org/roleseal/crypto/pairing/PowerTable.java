package org.roleseal.crypto.pairing;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Powers of one base, of which any can be read without showing which. */
final class PowerTable {
  private final long[][] entries;

  /** Takes a multiple of four entries, all of one length. */
  PowerTable(long[][] entries) {
    this.entries = entries;
  }

  /** Entry n is the product of the factors i whose bit is set in n. */
  static PowerTable of(long[] identity, Blst multiply, long[][] factors) {
    long[][] entries = new long[1 << factors.length][];
    entries[0] = identity;
    for (int i = 0; i < factors.length; i++) {
      int top = 1 << i;
      entries[top] = factors[i];
      for (int rest = 1; rest < top; rest++) {
        entries[top + rest] = multiply.into(new long[identity.length], factors[i], entries[rest]);
      }
    }
    return new PowerTable(entries);
  }

  PowerTable map(UnaryOperator<long[]> change) {
    return new PowerTable(Arrays.stream(entries).map(change).toArray(long[][]::new));
  }

  int entryLength() {
    return entries[0].length;
  }

  /** Copies one entry. The memory access reveals the index, so the index must not be secret. */
  void copy(long[] out, int index) {
    System.arraycopy(entries[index], 0, out, 0, out.length);
  }

  /** Reads every entry, four at a time, and keeps one by a mask. */
  void select(long[] out, long index) {
    Arrays.fill(out, 0);
    for (int n = 0; n < entries.length; n += 4) {
      long[] a = entries[n];
      long[] b = entries[n + 1];
      long[] c = entries[n + 2];
      long[] d = entries[n + 3];
      long maskA = mask(n, index);
      long maskB = mask(n + 1, index);
      long maskC = mask(n + 2, index);
      long maskD = mask(n + 3, index);
      for (int limb = 0; limb < out.length; limb++) {
        out[limb] |= (a[limb] & maskA) | (b[limb] & maskB) | (c[limb] & maskC) | (d[limb] & maskD);
      }
    }
  }

  /** All ones if the two are equal, and otherwise zero. */
  private static long mask(long n, long index) {
    return ((n ^ index) - 1) >> 63;
  }
}
