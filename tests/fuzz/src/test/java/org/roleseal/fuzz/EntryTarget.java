package org.roleseal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.fuzz.Fixture.EDITORS;
import static org.roleseal.fuzz.Fixture.ID;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.EntryNames;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;

/**
 * An entry of a space has one spelling, and verifies only with what its editor signed. Whatever an
 * editor puts in a box is refused as damaged, or is the one spelling of a name that is one part of
 * a path.
 */
public final class EntryTarget {
  private static final NameKey NAMES = Fixture.nameKey();
  private static final SealingKey BOXES =
      new SealingKey(Hkdf.derive(NAMES.encode(), Bytes.EMPTY, Label.ENTRY_BOX_KEY.over()));
  private static final Position AT = new Position(ID, "a".repeat(32), ID, false, true, 300, 2);
  private static final Attributes TABLE = new Attributes("Ärzte.csv", Fixture.NOW, true);
  private static final Entry GENUINE = Entry.sign(EDITORS, NAMES, AT, TABLE);

  /** The position as it is encoded: behind the version, three ids and five bytes. */
  private static final String PLACE = Bytes.of(GENUINE.encode().toArray(), 1, 54).hex();

  private static final int AS_SENT = 0;
  private static final int BOXED_BY_EDITOR = 1;

  private EntryTarget() {}

  static List<byte[]> seeds() {
    Bytes plain = plainOf(GENUINE);
    assertThat(unboxed(plain)).contains(TABLE);
    return List.of(
        Fixture.choosing(AS_SENT, GENUINE.encode()), Fixture.choosing(BOXED_BY_EDITOR, plain));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Bytes rest = Fixture.rest(input);
    if (Fixture.choice(input, 2) == AS_SENT) {
      unlessDamaged(() -> Entry.parse(rest)).ifPresent(entry -> check(entry, rest));
    } else {
      unboxed(rest).ifPresent(read -> check(read, rest));
    }
  }

  /** A box has a fresh salt in each process, so the genuine entry is known by what it says. */
  private static void check(Entry entry, Bytes encoded) {
    assertThat(entry.encode()).isEqualTo(encoded);
    Optional<Attributes> read = unlessDamaged(() -> NAMES.attributesOf(entry));
    read.ifPresent(attributes -> assertThat(attributes).isEqualTo(TABLE));
    if (unlessDamaged(() -> entry.verify(ID, EDITORS.verifyingKey())).isPresent()) {
      assertThat(entry.position()).isEqualTo(AT);
      assertThat(read).isPresent();
    }
  }

  private static void check(Attributes read, Bytes plain) {
    assertThat(read.name()).isNotIn("", ".", "..").doesNotContain("/", "\0");
    String folded = EntryNames.fold(read.name());
    assertThat(folded).isNotEmpty().doesNotContain("/");
    assertThat(plainOf(Entry.sign(EDITORS, NAMES, AT, read))).isEqualTo(plain);
  }

  /** With the tag of the name that it claims, so that the reader gets past that check. */
  private static Optional<Attributes> unboxed(Bytes plain) {
    Bytes tag = NAMES.tag(ID, unlessDamaged(() -> claimedName(plain)).orElse(""));
    Bytes box = BOXES.seal(PLACE, Secret.owning(plain.toArray()));
    return unlessDamaged(() -> NAMES.attributesOf(new Entry(AT, tag, box, GENUINE.signature())));
  }

  private static String claimedName(Bytes plain) {
    return Decoder.whole(
        plain,
        "input",
        in -> {
          String padded = in.text();
          in.fixed(plain.length() - in.soFar().length());
          return padded.split("\0", -1)[0];
        });
  }

  private static Bytes plainOf(Entry entry) {
    return Bytes.of(BOXES.open(PLACE, entry.box()).reveal());
  }

  private static <T> Optional<T> unlessDamaged(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (DamagedException e) {
      return Optional.empty();
    }
  }
}
