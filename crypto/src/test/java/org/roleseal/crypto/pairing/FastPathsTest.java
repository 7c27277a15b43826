package org.roleseal.crypto.pairing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.support.Memo;

/** Each short cut on blst gives what its plain path gives, and what BouncyCastle gives. */
final class FastPathsTest {
  private static final Pairing BLST = Pairings.blst();
  private static final Pairing ORACLE = Pairings.bouncyCastle();
  private static final BigInteger A = BigInteger.valueOf(3).pow(300).mod(Numbers.R);
  private static final BigInteger B = BigInteger.valueOf(5).pow(200).mod(Numbers.R);
  private static final Bytes IN_G1 = ORACLE.g1().pow(Numbers.scalar(ORACLE, A)).encode();
  private static final Bytes IN_G2 = ORACLE.g2().pow(Numbers.scalar(ORACLE, B)).encode();
  private static final Bytes IN_GT = ORACLE.gt().pow(Numbers.scalar(ORACLE, A)).encode();

  @Test
  void combInG1() {
    checkPowers(BLST.cachedG1(IN_G1)::pow, BLST.decodeG1(IN_G1), ORACLE.decodeG1(IN_G1));
  }

  @Test
  void combInG1ForPublicExponents() {
    checkPowers(BLST.cachedG1(IN_G1)::powPublic, BLST.decodeG1(IN_G1), ORACLE.decodeG1(IN_G1));
  }

  @Test
  void combInG2() {
    checkPowers(BLST.cachedG2(secret(IN_G2))::pow, BLST.decodeG2(IN_G2), ORACLE.decodeG2(IN_G2));
  }

  @Test
  void combInGt() {
    checkPowers(BLST.cachedGt(IN_GT)::pow, BLST.decodeGt(IN_GT), ORACLE.decodeGt(IN_GT));
  }

  private static <E extends Element<E>> void checkPowers(
      Function<Scalar, E> fast, E plain, E oracle) {
    // The first of these come before there is a comb, and the rest after.
    Random random = new Random(1);
    List<BigInteger> exponents = new ArrayList<>();
    for (int i = 0; i < 2 * Comb.Exponents.PUBLIC.plainUses(); i++) {
      exponents.add(new BigInteger(512, random));
    }
    IntStream.range(0, BlstScalar.BITS).mapToObj(BigInteger.ONE::shiftLeft).forEach(exponents::add);
    exponents.addAll(Numbers.edges());
    for (BigInteger k : exponents) {
      Scalar exponent = Numbers.scalar(BLST, k);
      assertThat(fast.apply(exponent)).as("exponent %x", k).isEqualTo(plain.pow(exponent));
    }
    for (BigInteger k : List.of(A, B, BigInteger.ZERO, Numbers.R.subtract(BigInteger.ONE))) {
      assertThat(fast.apply(Numbers.scalar(BLST, k)).encode())
          .isEqualTo(oracle.pow(Numbers.scalar(ORACLE, k)).encode());
    }
  }

  @Test
  void aBaseGetsItsCombOnlyAfterSomeUsesAndLosesItToNewerOnes() {
    var group =
        new Comb.Group(
            BlstGt.one(),
            Blst.FP12_CYCLOTOMIC_SQR,
            Blst.FP12_MUL,
            UnaryOperator.identity(),
            Blst.FP12_MUL);
    AtomicInteger plain = new AtomicInteger();
    var bases =
        new FixedBases(
            1,
            group,
            Comb.Exponents.SECRET,
            (base, _) -> {
              plain.incrementAndGet();
              return base;
            });
    long[] base = BlstGt.one();
    long[] exponent = BlstScalar.limbsOf(BlstScalar.ONE);
    int uses = Comb.Exponents.SECRET.plainUses();
    IntStream.range(0, 2 * uses).forEach(_ -> bases.power(base, exponent));
    assertThat(plain).hasValue(uses);

    bases.power(BlstGt.one(), exponent);
    bases.power(base, exponent);
    assertThat(plain).hasValue(uses + 2);
  }

  @Test
  void storedLines() {
    G2 cached = BLST.cachedG2(secret(IN_G2));
    G1 left = BLST.decodeG1(IN_G1);
    for (G1 each : List.of(left, left.times(left), left.over(left), BLST.g1())) {
      assertThat(BLST.pair(each, cached)).isEqualTo(BLST.pair(each, BLST.decodeG2(IN_G2)));
    }
    assertThat(BLST.pair(left, cached).encode())
        .isEqualTo(ORACLE.pair(ORACLE.decodeG1(IN_G1), ORACLE.decodeG2(IN_G2)).encode());
    assertThat(BLST.pair(left, BLST.cachedPower(cached, Numbers.scalar(BLST, 0))).isIdentity())
        .isTrue();
  }

  @Test
  void jointPower() {
    Gt x = BLST.decodeGt(IN_GT);
    Gt y = x.times(BLST.gt());
    Scalar a = Numbers.scalar(BLST, A);
    for (BigInteger edge : Numbers.edges()) {
      Scalar k = Numbers.scalar(BLST, edge);
      assertThat(x.powOver(k, y, a)).isEqualTo(x.pow(k).over(y.pow(a)));
      assertThat(x.powOver(a, y, k)).isEqualTo(x.pow(a).over(y.pow(k)));
      assertThat(x.powOver(k, x, k).isIdentity()).isTrue();
    }
    assertThat(x.powOver(a, BLST.gt(), Numbers.scalar(BLST, B)).encode())
        .isEqualTo(
            ORACLE
                .decodeGt(IN_GT)
                .powOver(Numbers.scalar(ORACLE, A), ORACLE.gt(), Numbers.scalar(ORACLE, B))
                .encode());
  }

  @Test
  void aCachedPowerIsOfItsOwnKeyAndExponent() {
    for (Bytes key : List.of(IN_G2, BLST.g2().encode())) {
      for (BigInteger k : List.of(A, B)) {
        G2 power = BLST.cachedPower(BLST.decodeG2(key), Numbers.scalar(BLST, k));
        assertThat(power)
            .isEqualTo(BLST.decodeG2(key).pow(Numbers.scalar(BLST, k)))
            .isSameAs(BLST.cachedPower(BLST.decodeG2(key), Numbers.scalar(BLST, k)));
        assertThat(power.encode())
            .isEqualTo(
                ORACLE.cachedPower(ORACLE.decodeG2(key), Numbers.scalar(ORACLE, k)).encode());
      }
    }
  }

  @Test
  void aKeyIsKeptUntilItIsForgotten() {
    G2 first = BLST.cachedG2(secret(IN_G2));
    assertThat(BLST.cachedG2(secret(IN_G2))).isSameAs(first);
    assertThat(BLST.cachedG2(secret(BLST.g2().encode()))).isEqualTo(BLST.g2());
    Memo.forgetAll();
    assertThat(BLST.cachedG2(secret(IN_G2))).isEqualTo(first).isNotSameAs(first);
  }

  @Test
  void threadsCanShareAKeyWhileItsTablesAreMade() {
    Memo.forgetAll();
    List<Scalar> exponents = Stream.generate(BLST::randomScalar).limit(40).toList();
    assertThat(
            exponents.parallelStream()
                .map(k -> BLST.pair(BLST.cachedG1(IN_G1).pow(k), BLST.cachedG2(secret(IN_G2))))
                .toList())
        .isEqualTo(
            exponents.stream()
                .map(k -> BLST.pair(BLST.decodeG1(IN_G1).pow(k), BLST.decodeG2(IN_G2)))
                .toList());
  }

  private static Secret secret(Bytes encoded) {
    return Secret.owning(encoded.toArray());
  }
}
