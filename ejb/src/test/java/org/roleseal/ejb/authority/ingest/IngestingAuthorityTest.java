package org.roleseal.ejb.authority.ingest;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.protocol.Sealer;
import org.roleseal.api.protocol.UploadProtocol;
import org.roleseal.api.protocol.UploadingParty;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Boards;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.KemKeyRing;
import org.roleseal.crypto.stanza.Author;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.gateway.TestOrganisation;
import org.roleseal.ejb.seam.GatewayLink;

/** The private zone holds the public one to what a device holds it to. */
class IngestingAuthorityTest {
  private final GatewayLink gateway = mock(GatewayLink.class);
  private final String uploadId = Ids.random();
  private final Upload honest = new Upload(uploadId, "scan", Ids.random(), 1, 1024, 0);
  private final TestOrganisation home = new TestOrganisation("hospital");
  private final Sealer sealer =
      Sealer.of(
          Pairings.best(),
          new Author(home.key, Bytes.EMPTY),
          new Boards(home.board(), List.of()),
          new KemKeyRing(
              List.of(
                  home.kemKey(TestOrganisation.HEAD).value(),
                  home.seed(home.generation).releaseKey().publicKey().value())),
          new Policy(Map.of(home.id, Set.of(TestOrganisation.HEAD))),
          null);
  private final UploadProtocol<Refusal> protocol =
      new IngestingAuthority(
              gateway,
              "ann",
              () -> new UploadingParty.Keys(sealer, Optional.empty()),
              InstantSource.system())
          .uploading("scan");

  @Test
  void nothingIsSentToAnUploadThatCannotBe() {
    Map<String, Upload> lies =
        Map.of(
            "parts of 0 bytes", new Upload(uploadId, "scan", honest.fileId(), 1, 0, 0),
            "another name", new Upload(uploadId, "other", honest.fileId(), 1, 1024, 0),
            "an id that no file", new Upload(uploadId, "scan", "../x", 1, 1024, 0),
            "a version that no file", new Upload(uploadId, "scan", honest.fileId(), 0, 1024, 0));
    lies.forEach(
        (cause, lie) ->
            assertThatThrownBy(() -> protocol.store(() -> lie, (_, _) -> fail("It was sent.")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause));
    verify(gateway, times(lies.size())).abortUpload(uploadId);
  }

  @Test
  void aCommitThatIsAnsweredWithAnotherFileIsNotReportedAsStored() {
    var other =
        new FileInfo(
            Ids.random(),
            "scan",
            "hospital",
            home.id.toString(),
            "ann",
            "ann",
            1,
            0,
            Instant.now(),
            null,
            List.of(),
            false,
            false,
            false,
            null,
            null,
            null);
    when(gateway.commit(any(), any())).thenReturn(other);

    assertThatThrownBy(this::store).hasMessageContaining("another file than");
  }

  @Test
  void aFailureToGiveTheUploadUpDoesNotHideWhyItWasGivenUp() {
    when(gateway.commit(any(), any())).thenThrow(Refusal.tooLarge("The quota is used up."));
    doThrow(Refusal.notFound("You have no such upload.")).when(gateway).abortUpload(uploadId);

    assertThatThrownBy(this::store).hasMessage("The quota is used up.");
    verify(gateway).abortUpload(uploadId);
  }

  private void store() throws IOException {
    protocol.store(
        () -> honest, (_, _) -> new UploadProtocol.Sent(Bytes.random(32), Optional.empty()));
  }
}
