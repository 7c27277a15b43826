package org.roleseal.crypto.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.signing.SigningKey;

class EntryTest {
  private static final Instant CHANGED = Instant.parse("2030-01-02T03:04:05.678Z");

  private final String space = Ids.random();
  private final NameKey names = NameKey.generate();
  private final SigningKey editorKey = SigningKey.generate();
  private final Position position = Position.newFile(space, space);
  private final Attributes attributes = new Attributes("Übersicht.csv", CHANGED, true);
  private final Entry entry = Entry.sign(editorKey, names, position, attributes);

  @Test
  void theNameKeyGivesBackTheNameTheTimeAndTheFlag() {
    Entry read = Entry.parse(entry.encode()).verify(space, editorKey.verifyingKey());

    assertThat(new NameKey(names.encode()).attributesOf(read)).isEqualTo(attributes);
    assertThatThrownBy(() -> NameKey.generate().attributesOf(read))
        .isInstanceOf(DamagedException.class);
  }

  @Test
  void aChangeToAnyByteIsRefused() {
    for (int at = 0; at < entry.encode().length(); at++) {
      byte[] changed = entry.encode().toArray();
      changed[at] ^= (byte) (1 << (at % 8));
      assertThatThrownBy(
              () -> Entry.parse(Bytes.of(changed)).verify(space, editorKey.verifyingKey()))
          .as("byte %d", at)
          .isInstanceOf(DamagedException.class);
    }
  }

  @Test
  void aReaderCannotSignAnEntryAndAnEditorNoneForAnotherSpace() {
    Entry readers = Entry.sign(SigningKey.generate(), names, position, attributes);

    assertThatThrownBy(() -> readers.verify(space, editorKey.verifyingKey()))
        .isInstanceOf(DamagedException.class);
    assertThatThrownBy(() -> entry.verify(Ids.random(), editorKey.verifyingKey()))
        .hasMessageContaining("another space");
  }

  @Test
  void aBoxOpensInNoOtherPositionAndUnderNoOtherTag() {
    for (Position other :
        List.of(
            position.under(space),
            position.inBin(),
            position.withNextVersion(),
            Position.newFile(space, space))) {
      assertThatThrownBy(
              () ->
                  names.attributesOf(new Entry(other, entry.tag(), entry.box(), entry.signature())))
          .isInstanceOf(DamagedException.class);
    }
    Entry mistagged =
        new Entry(position, names.tag(space, "other"), entry.box(), entry.signature());
    assertThatThrownBy(() -> names.attributesOf(mistagged)).hasMessageContaining("tag");
  }

  @Test
  void namesOfUpTo32BytesGiveBoxesOfOneLength() {
    assertThat(boxLength("a"))
        .isEqualTo(boxLength("a".repeat(32)))
        .isLessThan(boxLength("a".repeat(33)));
  }

  @Test
  void theLongestNameFits() {
    var late =
        new Position(space, Ids.random(), space, false, false, Long.MAX_VALUE, Long.MAX_VALUE);
    Entry longest = Entry.sign(editorKey, names, late, attributes.named("a".repeat(1024)));

    assertThat(Entry.parse(longest.encode())).isEqualTo(longest);
  }

  @Test
  void namesClashWhateverTheirCaseAndCompositionButOnlyWithinAFolder() {
    assertThat(names.tag(space, "U\u0308BERSICHT.CSV")).isEqualTo(entry.tag());
    assertThat(names.tag(space, "Übersicht.csv ")).isNotEqualTo(entry.tag());
    assertThat(names.tag(Ids.random(), "Übersicht.csv")).isNotEqualTo(entry.tag());
    assertThat(List.of("STRASSE", "Straße", "STRAẞE"))
        .extracting(EntryNames::fold)
        .containsOnly("strasse");
    assertThat(List.of("ΟΔΟΣ", "οδος")).extracting(EntryNames::fold).containsOnly("οδοσ");
  }

  @Test
  void aLetterFromAfterUnicode16KeepsItsCase() {
    String capital = Character.toString(0x16ea0);

    assertThat(EntryNames.fold("A" + capital + "B")).isEqualTo("a" + capital + "b");
  }

  @Test
  void aNameIsOnePartOfAPath() {
    for (String name : List.of("", ".", "..", "a/b", "a\nb", "a".repeat(1025))) {
      assertThatThrownBy(() -> EntryNames.check(name)).isInstanceOf(InvalidInputException.class);
    }
  }

  private int boxLength(String name) {
    return Entry.sign(editorKey, names, position, attributes.named(name)).box().length();
  }
}
