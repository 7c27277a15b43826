package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.NewRecord;
import org.roleseal.api.wire.audit.Revocations;

class SurvivorTest {
  private static final AuditRecord RECORD =
      ChainTip.empty(Side.AUTHORITY)
          .next(
              Instant.parse("2031-03-01T12:00:00Z"),
              NewRecord.of(
                  new AuditEvent(
                      "user-revoked",
                      null,
                      Named.SYSTEM,
                      new Named("7", "Zoë"),
                      List.of(),
                      null,
                      null,
                      null,
                      null,
                      null),
                  "10.0.0.7",
                  null));
  private static final String LINE = new String(Json.write(RECORD), UTF_8);

  @TempDir Path folder;
  private final List<Object> found = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAnExportAsAShellSavesIt(String encoding) throws Exception {
    read(("\ufeff\r\n " + LINE + " \r\n\r\n").getBytes(encoding));
    assertThat(found).containsExactly(RECORD);
  }

  @Test
  void findsTheCopiesInARotatedLogOfAnyForm() throws Exception {
    var zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(
          "{\"message\":\"a roleseal-revocations:Ab-_9\"}\n12:00 INFO roleseal-revocations:Cd\r\n"
              .getBytes(UTF_8));
    }
    read(zipped.toByteArray());
    assertThat(found).containsExactly(Revocations.LOG_MARK + "Ab-_9", Revocations.LOG_MARK + "Cd");
  }

  @Test
  void refusesAnExportThatIsCutOff() {
    assertThatThrownBy(() -> read((LINE + "\n" + LINE.substring(0, 40)).getBytes(UTF_8)))
        .hasMessageStartingWith("Line 2 of");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\ufefftime,side,number", "TIME       KIND   BY", "[{\"side\":"})
  void refusesTheOtherFormsOfTheTrail(String start) {
    assertThatThrownBy(() -> read(start.getBytes(UTF_8))).hasMessageContaining("not in JSON Lines");
  }

  private void read(byte[] content) throws IOException, SQLException {
    new Survivor(Files.write(folder.resolve("file"), content)).read(found::add, found::add);
  }
}
