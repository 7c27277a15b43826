package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.AudienceKey;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.JointKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.RoleStanza;

/**
 * Only a stanza that its writer made verifies. Any other that a certified writer signs encodes back
 * the same, and has no proof.
 */
public final class StanzaTarget {
  private static final Pairing PAIRING = Pairings.best();
  private static final Board BOARD = Fixture.board();
  private static final Bytes CERTIFICATE = Fixture.certificate();
  private static final int SIGNED_BY_WRITER = 1;
  private static final List<Bytes> GENUINE = genuine();

  private StanzaTarget() {}

  static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (Bytes body : GENUINE) {
      RoleStanza stanza = RoleStanza.verify(body);
      byte[] contents = stanza.contents().encode().toArray();
      int certificate = new Encoder().bytes(CERTIFICATE).finish().length();
      Encoder unsigned =
          new Encoder()
              .bytes(stanza.proof().encode())
              .fixed(Bytes.of(contents, 0, contents.length - certificate));
      assertThat(signed(unsigned.finish())).isEqualTo(body);
      seeds.add(Fixture.choosing(0, body));
      seeds.add(Fixture.choosing(SIGNED_BY_WRITER, unsigned.finish()));
    }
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
    assertThat(sign(stanza.contents().encode(), stanza.proof().encode())).isEqualTo(stanza.body());
    assertThat(stanza.capsule().policy().rolesIn(Fixture.HOME)).isNotEmpty();
    for (Capsule.Part part : stanza.capsule().parts()) {
      assertThat(proves(stanza, part)).isEqualTo(genuine);
    }
  }

  private static boolean proves(RoleStanza stanza, Capsule.Part part) {
    try {
      stanza.prove(PAIRING, part, PAIRING.cachedG1(BOARD.h()));
      return true;
    } catch (DamagedException e) {
      return false;
    }
  }

  /** Takes a proof behind its length, and then the contents up to the certificate. */
  private static Bytes signed(Bytes unsigned) {
    return Decoder.whole(
        unsigned,
        "input",
        in -> {
          Bytes proof = in.bytes();
          Bytes start = in.fixed(unsigned.length() - in.soFar().length());
          return sign(new Encoder().fixed(start).bytes(CERTIFICATE).finish(), proof);
        });
  }

  private static Bytes sign(Bytes contents, Bytes proof) {
    Bytes signature = Fixture.DEVICE.sign(Label.STANZA, Label.CAPSULE_ID.hash(contents), proof);
    return new Encoder().fixed(contents).fixed(proof).fixed(signature).finish();
  }

  private static List<Bytes> genuine() {
    Pairing pairing = Fixture.repeatable();
    Board view = new Board(Fixture.PARTNER, BOARD.heading(), BOARD.roles(), List.of());
    AudienceKey own = AudienceKey.of(pairing, BOARD, Set.of(Fixture.SURGEON, Fixture.NURSE));
    AudienceKey partners = AudienceKey.of(pairing, view, Set.of(Fixture.HEAD));
    var author = new Author(Fixture.DEVICE, CERTIFICATE);
    Bytes hash = Bytes.of(Fixture.content(Label.HASH_LENGTH, 0));
    Encapsulation alone =
        new JointKey(Fixture.HOME, pairing.gt(), List.of(own)).encapsulate(pairing);
    Encapsulation joint =
        new JointKey(Fixture.HOME, pairing.gt(), List.of(own, partners)).encapsulate(pairing);
    return List.of(
        author.seal(alone, Fixture.FILE_KEY, Fixture.NOW, null, null).body(),
        author
            .seal(joint, Fixture.FILE_KEY, Fixture.NOW, Fixture.NOW, new Binding(hash, hash))
            .body());
  }
}
