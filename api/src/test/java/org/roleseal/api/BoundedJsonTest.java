package org.roleseal.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.BoundedJson;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.api.wire.federation.FoundFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.hierarchy.Limits;

class BoundedJsonTest {
  private record Note(String text, List<String> items, Bytes bytes) {}

  @Test
  void aRequestIsReadUpToEachLimit() {
    var note =
        new Note("x".repeat(4_096), Collections.nCopies(249_991, "a"), Bytes.random(2 << 20));
    assertThat(BoundedJson.REQUEST.read(Json.write(note), Note.class)).isEqualTo(note);
    assertThat(BoundedJson.REQUEST.read(withField("x".repeat(128), nested(15)), Note.class).text())
        .isEmpty();
  }

  @Test
  void aRequestIsRefusedPastEachLimit() {
    byte[] wordy = Json.write(new Note("", List.of("x".repeat(4_097)), Bytes.EMPTY));
    assertThatThrownBy(() -> BoundedJson.REQUEST.read(wordy, Note.class))
        .hasMessageContaining("4096 characters for items");
    for (byte[] json :
        List.of(
            Json.write(new Note("", Collections.nCopies(249_992, "a"), Bytes.EMPTY)),
            withField("unknown", nested(16)),
            withField("x".repeat(129), "1"))) {
      assertThatThrownBy(() -> BoundedJson.REQUEST.read(json, Note.class))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("16 levels", "128 characters", "250000");
    }
  }

  @Test
  void aPartnersAnswerMayBeTheWidestPageAndLittleMore() {
    assertThat(BoundedJson.PARTNERS_ANSWER.read(page(Limits.AUDIENCE), FoundFiles.class).files())
        .hasSize(501);
    assertThatThrownBy(() -> BoundedJson.PARTNERS_ANSWER.read(page(1_100), FoundFiles.class))
        .hasMessageContaining("1100000");
  }

  private static byte[] page(int roles) {
    List<String> ids = Collections.nCopies(roles, "a");
    var file =
        new FoundFile(
            "",
            "",
            "",
            "",
            1,
            1,
            Instant.EPOCH,
            Instant.EPOCH,
            Map.of("ours", ids, "theirs", ids),
            false,
            false,
            false,
            List.of(),
            null,
            null);
    return Json.write(new FoundFiles(Collections.nCopies(501, file)));
  }

  private static String nested(int levels) {
    return "[".repeat(levels) + "]".repeat(levels);
  }

  private static byte[] withField(String name, String value) {
    return "{\"%s\":%s,\"text\":\"\",\"items\":[],\"bytes\":\"\"}"
        .formatted(name, value)
        .getBytes(UTF_8);
  }
}
