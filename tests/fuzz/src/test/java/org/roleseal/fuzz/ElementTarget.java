package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.pairing.Element;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.pairing.Scalar;

/**
 * Both back ends take the same encodings, each as itself, and refuse the rest in the same words.
 */
public final class ElementTarget {
  private static final int G1_LENGTH = 48;
  private static final List<BiFunction<Pairing, Bytes, Bytes>> DECODERS =
      List.of(
          (pairing, in) -> member(pairing.decodeG1(in), in),
          (pairing, in) -> member(pairing.decodeG2(in), in),
          (pairing, in) -> member(pairing.decodeGt(in), in),
          ElementTarget::scalar,
          (pairing, in) -> pairing.decodeG1Product(factors(in)).encode());

  private ElementTarget() {}

  static List<byte[]> seeds() {
    Pairing pairing = Fixture.repeatable();
    Scalar k = pairing.randomScalar();
    Bytes point = pairing.g1().pow(k).encode();
    return List.of(
        Fixture.choosing(0, point),
        Fixture.choosing(1, pairing.g2().pow(k).encode()),
        Fixture.choosing(2, pairing.gt().pow(k).encode()),
        Fixture.choosing(3, Bytes.of(k.encode().reveal())),
        Fixture.choosing(4, new Encoder().fixed(point).fixed(pairing.g1().encode()).finish()));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    assertThat(outcome(Pairings.blst(), input)).isEqualTo(outcome(Pairings.bouncyCastle(), input));
  }

  private static String outcome(Pairing pairing, byte[] input) {
    try {
      return DECODERS
          .get(Fixture.choice(input, DECODERS.size()))
          .apply(pairing, Fixture.rest(input))
          .hex();
    } catch (DamagedException e) {
      return e.getMessage();
    }
  }

  private static <E extends Element<E>> Bytes member(E element, Bytes encoded) {
    assertThat(element.isIdentity()).isFalse();
    assertThat(element.encode()).isEqualTo(encoded);
    return element.times(element).encode();
  }

  private static Bytes scalar(Pairing pairing, Bytes encoded) {
    Scalar scalar = pairing.decodeScalar(Secret.owning(encoded.toArray()));
    assertThat(scalar.encode().reveal()).isEqualTo(encoded.toArray());
    return Bytes.of(scalar.inverse().encode().reveal());
  }

  private static List<Bytes> factors(Bytes joined) {
    return IntStream.range(0, joined.length() / G1_LENGTH)
        .mapToObj(i -> Bytes.of(joined.toArray(), i * G1_LENGTH, (i + 1) * G1_LENGTH))
        .toList();
  }
}
