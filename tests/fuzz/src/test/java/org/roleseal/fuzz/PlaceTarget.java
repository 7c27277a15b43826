package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fuzz.Fixture.EDITORS;
import static org.roleseal.fuzz.Fixture.ID;
import static org.roleseal.fuzz.Fixture.NOW;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.scheme.AudienceKey;
import org.roleseal.crypto.scheme.Encapsulation;
import org.roleseal.crypto.scheme.JointKey;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.crypto.stanza.Authorship;
import org.roleseal.crypto.stanza.Binding;
import org.roleseal.crypto.stanza.Contents;
import org.roleseal.crypto.stanza.Place;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;

/**
 * The binding of a stanza that a certified device signs, as any reader of a space could. It has one
 * spelling, and only the one that an editor signed places a version in the space.
 */
public final class PlaceTarget {
  private static final Bytes HASH = Bytes.of(Fixture.content(Label.HASH_LENGTH, 0));
  private static final Slot SLOT = new Slot(ID, "a".repeat(32), 300);
  private static final Encapsulation FRESH = encapsulate();
  private static final Bytes BEFORE = contentsBeforeBinding();
  private static final Bytes PROOF = FRESH.prove(HASH).encode();
  private static final RoleStanza UNBOUND = stanzaWith(new Encoder().flag(false).finish());
  private static final Bytes GENUINE = encode(placed());

  private PlaceTarget() {}

  static List<byte[]> seeds() {
    assertThat(isPlaced(stanzaWith(GENUINE))).isTrue();
    return List.of(
        GENUINE.toArray(),
        encode(new Binding(new Place.KeyOf(ID, true), HASH)).toArray(),
        encode(new Binding(new Place.OwnName(HASH), HASH)).toArray());
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Bytes binding = Bytes.of(input);
    RoleStanza stanza;
    try {
      stanza = stanzaWith(binding);
    } catch (DamagedException e) {
      return;
    }
    assertThat(encode(stanza.contents().binding())).isEqualTo(binding);
    assertThat(isPlaced(stanza)).isEqualTo(binding.equals(GENUINE));
  }

  private static boolean isPlaced(RoleStanza stanza) {
    try {
      stanza.checkPlace(SLOT, EDITORS.verifyingKey());
      return true;
    } catch (DamagedException e) {
      return false;
    }
  }

  private static Binding placed() {
    var author = new Author(Fixture.DEVICE, Fixture.certificate());
    return Binding.inSpace(EDITORS, SLOT, Authorship.of(author, SLOT, HASH, NOW), HASH)
        .apply(UNBOUND.locks().orElseThrow().head());
  }

  private static RoleStanza stanzaWith(Bytes binding) {
    Bytes contents = new Encoder().fixed(BEFORE).fixed(binding).finish();
    Bytes signature = Fixture.DEVICE.sign(Label.STANZA, Label.CAPSULE_ID.hash(contents), PROOF);
    return RoleStanza.verify(new Encoder().fixed(contents).fixed(PROOF).fixed(signature).finish());
  }

  private static Bytes encode(@Nullable Binding binding) {
    Contents bare = UNBOUND.contents();
    Bytes whole =
        new Contents(bare.capsule(), NOW, null, bare.certificate(), bare.shares(), HASH, binding)
            .encode();
    return Bytes.of(whole.toArray(), BEFORE.length(), whole.length());
  }

  /** Real shares would differ from process to process, so these are only as long as real ones. */
  private static Bytes contentsBeforeBinding() {
    Encoder out = new Encoder().number(2);
    FRESH.capsule().write(out);
    out.time(NOW).flag(false).bytes(Fixture.certificate());
    return out.fixed(Bytes.of(new byte[2 * KemPublicKey.WRAPPED_LENGTH])).fixed(HASH).finish();
  }

  private static Encapsulation encapsulate() {
    Pairing pairing = Fixture.repeatable();
    AudienceKey own = AudienceKey.of(pairing, Fixture.board(), Set.of(Fixture.NURSE));
    return new JointKey(Fixture.HOME, pairing.gt(), List.of(own)).encapsulate(pairing);
  }
}
