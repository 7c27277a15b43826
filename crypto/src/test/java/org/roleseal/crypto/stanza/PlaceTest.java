package org.roleseal.crypto.stanza;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.device.DeviceCertificate;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.scheme.TestOrganisation;
import org.roleseal.crypto.signing.SigningKey;

class PlaceTest {
  private static final RoleId READERS = new RoleId(1);
  private static final Instant NOW = Instant.parse("2030-01-02T03:04:05Z");

  private final TestOrganisation home =
      new TestOrganisation(Pairings.best(), Map.of(READERS, Set.of()));
  private final SigningKey editorKey = SigningKey.generate();
  private final Slot slot = new Slot(Ids.random(), Ids.random(), 3);
  private final Bytes digest = Bytes.random(32);
  private final Author ann = author("ann");
  private final Authorship anns = Authorship.of(ann, slot, digest, NOW);
  private final RoleStanza stanza = seal(ann, Binding.inSpace(editorKey, slot, anns, digest));

  @Test
  void aHeaderHoldsForOneSpaceEntryAndVersion() {
    assertThat(writerOf(stanza)).isEqualTo("ann");
    assertThat(stanza.spaceId()).contains(slot.spaceId());
    for (Slot other :
        List.of(
            new Slot(Ids.random(), slot.entryId(), 3),
            new Slot(slot.spaceId(), Ids.random(), 3),
            new Slot(slot.spaceId(), slot.entryId(), 4))) {
      assertThatThrownBy(() -> stanza.checkPlace(other, editorKey.verifyingKey()))
          .isInstanceOf(DamagedException.class);
    }
  }

  @Test
  void aLaterHeaderKeepsTheFirstWritersWord() {
    RoleStanza later = seal(author("manager"), Binding.inSpace(editorKey, slot, anns, digest));

    assertThat(later.writer().userName()).isEqualTo("manager");
    assertThat(writerOf(later)).isEqualTo("ann");
  }

  @Test
  void anEditorCannotPutOtherContentUnderAColleaguesName() {
    assertForged(seal(author("editor"), Binding.inSpace(editorKey, slot, anns, Bytes.random(32))));
  }

  @Test
  void aReaderCanNeitherSignAPlaceNorTakeOneToAHeaderOfTheirOwn() {
    Author reader = author("reader");
    Authorship own = Authorship.of(reader, slot, digest, NOW);

    assertForged(seal(reader, Binding.inSpace(SigningKey.generate(), slot, own, digest)));
    assertForged(seal(reader, _ -> stanza.contents().binding()));
    assertForged(seal(reader, _ -> new Binding(new Place.OwnName(Bytes.random(32)), digest)));
    assertForged(seal(reader, _ -> null));
  }

  private void assertForged(RoleStanza forged) {
    assertThatThrownBy(() -> writerOf(forged)).isInstanceOf(DamagedException.class);
  }

  private String writerOf(RoleStanza read) {
    return read.checkPlace(slot, editorKey.verifyingKey()).userName();
  }

  private RoleStanza seal(Author author, Function<Head, Binding> binder) {
    return RoleStanza.verify(
        author
            .sealBound(
                home.encapsulate(READERS), home.policyKeys(), FileKey.random(), NOW, null, binder)
            .body());
  }

  private Author author(String user) {
    SigningKey key = SigningKey.generate();
    return new Author(
        key,
        new DeviceCertificate(home.id(), user, user, Ids.random(), key.verifyingKey())
            .sign(home.signingKey()));
  }
}
