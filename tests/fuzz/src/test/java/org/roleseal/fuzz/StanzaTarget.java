package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.scheme.AudienceKey;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.JointKey;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.Locks;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * In either format, only a stanza that its writer made verifies. Any other that a certified writer
 * signs encodes back the same, and has no proof.
 */
public final class StanzaTarget {
  private static final Pairing PAIRING = Pairings.best();
  private static final Board BOARD = Fixture.board();
  private static final Bytes CERTIFICATE = Fixture.certificate();
  private static final int SIGNED_BY_WRITER = 1;
  private static final Bytes HASH = Bytes.of(Fixture.content(Label.HASH_LENGTH, 0));

  /** Each as {@link #signed} takes it. */
  private static final List<Bytes> UNSIGNED = unsigned();

  private static final List<Bytes> GENUINE = UNSIGNED.stream().map(StanzaTarget::signed).toList();

  private StanzaTarget() {}

  static List<byte[]> seeds() {
    assertThat(GENUINE).map(body -> RoleStanza.verify(body).format()).containsExactly(2, 2, 1, 1);
    List<byte[]> seeds = new ArrayList<>();
    GENUINE.forEach(body -> seeds.add(Fixture.choosing(0, body)));
    UNSIGNED.forEach(parts -> seeds.add(Fixture.choosing(SIGNED_BY_WRITER, parts)));
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] input) {
    boolean byWriter = Fixture.choice(input, 2) == SIGNED_BY_WRITER;
    RoleStanza stanza;
    try {
      stanza = RoleStanza.verify(byWriter ? signed(Fixture.rest(input)) : Fixture.rest(input));
    } catch (DamagedException e) {
      return;
    }
    boolean genuine = GENUINE.contains(stanza.body());
    assertThat(genuine || byWriter).isTrue();
    assertThat(sign(encode(stanza), stanza.proof().encode())).isEqualTo(stanza.body());
    assertThat(stanza.locks().isPresent()).isEqualTo(stanza.format() == 2);
    stanza.locks().ifPresent(StanzaTarget::checkThatNoShareOpens);
    assertThat(stanza.capsule().policy().rolesIn(Fixture.HOME)).isNotEmpty();
    for (Capsule.Part part : stanza.capsule().parts()) {
      assertThat(proves(stanza, part)).isEqualTo(genuine);
    }
  }

  private static void checkThatNoShareOpens(Locks locks) {
    assertThat(locks.openForRole(Fixture.HOME, Fixture.MASTER.role(Fixture.NURSE), null)).isEmpty();
    assertThatThrownBy(
            () -> locks.release(Fixture.MASTER.releaseKey(), Fixture.DEVICE_KEM.publicKey()))
        .isInstanceOf(DamagedException.class);
  }

  private static boolean proves(RoleStanza stanza, Capsule.Part part) {
    try {
      stanza.prove(PAIRING, part, PAIRING.cachedG1(BOARD.h()));
      return true;
    } catch (DamagedException e) {
      return false;
    }
  }

  /**
   * Takes a proof and the contents before the certificate, each behind its length, and the rest.
   */
  private static Bytes signed(Bytes unsigned) {
    return Decoder.whole(
        unsigned,
        "input",
        in -> {
          Bytes proof = in.bytes();
          Bytes before = in.bytes();
          return sign(contents(before, in.fixed(unsigned.length() - in.soFar().length())), proof);
        });
  }

  private static Bytes sign(Bytes contents, Bytes proof) {
    Bytes signature = Fixture.DEVICE.sign(Label.STANZA, Label.CAPSULE_ID.hash(contents), proof);
    return new Encoder().fixed(contents).fixed(proof).fixed(signature).finish();
  }

  private static Bytes contents(Bytes before, Bytes after) {
    return new Encoder().fixed(before).bytes(CERTIFICATE).fixed(after).finish();
  }

  /** The product writes only format 2. */
  private static Bytes encode(RoleStanza stanza) {
    Contents read = stanza.contents();
    return stanza.format() == 2 ? read.encode() : contents(formatOne(read), Bytes.EMPTY);
  }

  private static Bytes formatOne(Contents read) {
    return start(1, read.capsule(), read.written(), read.expires())
        .fixed(read.wrappedKey())
        .optional(
            read.binding(),
            (out, b) -> out.fixed(((Place.OwnName) b.place()).mac()).fixed(b.payloadDigest()))
        .finish();
  }

  private static Encoder start(
      int format, Capsule capsule, Instant written, @Nullable Instant expires) {
    Encoder out = new Encoder().number(format);
    capsule.write(out);
    return out.time(written).optional(expires, Encoder::time);
  }

  private static List<Bytes> unsigned() {
    Pairing pairing = Fixture.repeatable();
    Board view = new Board(Fixture.PARTNER, BOARD.heading(), BOARD.roles(), List.of());
    AudienceKey own = AudienceKey.of(pairing, BOARD, Set.of(Fixture.SURGEON, Fixture.NURSE));
    AudienceKey partners = AudienceKey.of(pairing, view, Set.of(Fixture.HEAD));
    var alone = new JointKey(Fixture.HOME, pairing.gt(), List.of(own));
    var joint = new JointKey(Fixture.HOME, pairing.gt(), List.of(own, partners));
    var binding = new Binding(new Place.OwnName(HASH), HASH);
    return List.of(
        inFormatTwo(alone.encapsulate(pairing), null, null),
        inFormatTwo(joint.encapsulate(pairing), Fixture.NOW, binding),
        inFormatOne(alone.encapsulate(pairing), null, null),
        inFormatOne(joint.encapsulate(pairing), Fixture.NOW, binding));
  }

  /** Real shares would differ from process to process, so these are only as long as real ones. */
  private static Bytes inFormatTwo(
      Encapsulation fresh, @Nullable Instant expires, @Nullable Binding binding) {
    int shares = 1 + fresh.capsule().parts().stream().mapToInt(part -> part.roles().size()).sum();
    Encoder after =
        new Encoder()
            .fixed(Bytes.of(Fixture.content(shares * KemPublicKey.WRAPPED_LENGTH, 0)))
            .fixed(HASH)
            .optional(binding, (out, _) -> out.number(0).fixed(HASH).fixed(HASH));
    return proven(fresh, start(2, fresh.capsule(), Fixture.NOW, expires).finish(), after.finish());
  }

  private static Bytes inFormatOne(
      Encapsulation fresh, @Nullable Instant expires, @Nullable Binding binding) {
    var contents =
        new Contents(fresh.capsule(), Fixture.NOW, expires, CERTIFICATE, null, HASH, binding);
    return proven(fresh, formatOne(contents), Bytes.EMPTY);
  }

  private static Bytes proven(Encapsulation fresh, Bytes before, Bytes after) {
    Bytes proof = fresh.prove(Label.CAPSULE_ID.hash(contents(before, after))).encode();
    return new Encoder().bytes(proof).bytes(before).fixed(after).finish();
  }
}
