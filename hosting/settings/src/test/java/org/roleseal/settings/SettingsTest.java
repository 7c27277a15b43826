package org.roleseal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private final Properties properties = new Properties();

  @BeforeEach
  void setWhatIsRequired(@TempDir Path folder) throws IOException {
    String file = Files.createFile(folder.resolve("secret")).toString();
    properties.setProperty("roleseal.organisation", " hospital ");
    properties.setProperty("roleseal.url", "https://files.example/seal/");
    properties.setProperty("roleseal.issuer", "https://id.example/realms/hospital");
    properties.setProperty("roleseal.data", folder.toString());
    properties.setProperty("roleseal.sealing-key-file", file);
    properties.setProperty("roleseal.directory-secret-file", file);
  }

  @Test
  void hasSafeDefaults() {
    Settings settings = read(Map.of());
    assertThat(settings.organisation()).isEqualTo("hospital");
    assertThat(settings.url()).hasToString("https://files.example/seal");
    assertThat(settings.ingest()).isFalse();
    assertThat(settings.approval()).isFalse();
    assertThat(settings.directoryUrl()).hasToString("https://id.example/admin/realms/hospital");
    assertThat(settings.timeZone()).isEqualTo(ZoneId.systemDefault());
    assertThat(settings.uploadLife()).hasDays(7);
    assertThat(settings.lease()).hasMinutes(15);
    assertThat(settings.directoryBound()).hasSeconds(60);
    assertThat(settings.boardValidity()).hasHours(24);
    assertThat(settings.requestRate()).isEqualTo(2_000);
  }

  @ParameterizedTest
  @CsvSource({"30s,PT30S", "15m,PT15M", "2H,PT2H", "7d,P7D", "PT90S,PT90S"})
  void theEnvironmentOverridesAProperty(String text, Duration span) {
    properties.setProperty("roleseal.board-validity", "1h");
    assertThat(read(Map.of("ROLESEAL_BOARD_VALIDITY", text)).boardValidity()).isEqualTo(span);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "organisation",
        "url",
        "issuer",
        "data",
        "sealing-key-file",
        "directory-secret-file"
      })
  void namesAMissingSetting(String name) {
    properties.remove("roleseal." + name);
    assertThatThrownBy(() -> read(Map.of())).hasMessageContainingAll("roleseal." + name, "missing");
  }

  @ParameterizedTest
  @CsvSource({
    "url,files.example",
    "url,https://files.example/?a=b",
    "issuer,not an address",
    "data,no-such-folder",
    "sealing-key-file,no-such-file",
    "ingest,yes",
    "enrolment,manual",
    "directory-url,admin.example",
    "time-zone,Nowhere",
    "upload-life,soon",
    "lease,0s",
    "quota,0",
    "request-rate,0",
    "request-rate,10/s",
    "quota,lots",
    "quota,99999999999TB",
    "lease,15"
  })
  void namesAWrongSetting(String name, String value) {
    properties.setProperty("roleseal." + name, value);
    assertThatThrownBy(() -> read(Map.of())).hasMessageContainingAll("roleseal." + name, "wrong");
  }

  @ParameterizedTest
  @CsvSource({"123,123", "5MB,5000000", "2 kib,2048", "20G,20000000000", "1TiB,1099511627776"})
  void readsASize(String text, long bytes) {
    assertThat(read(Map.of("ROLESEAL_QUOTA", text)).quota()).isEqualTo(bytes);
  }

  @Test
  void aSpaceHasAUsersQuotaUnlessItsOwnSettingIsGiven() {
    assertThat(read(Map.of()).spaceQuota()).isNull();
    assertThat(read(Map.of("ROLESEAL_QUOTA", "5")).spaceQuota()).isEqualTo(5);
    assertThat(read(Map.of("ROLESEAL_QUOTA", "5", "ROLESEAL_SPACE_QUOTA", "7")).spaceQuota())
        .isEqualTo(7);
  }

  @Test
  void mailIsOffUnlessSetAndThenGoesOverTls() {
    assertThat(read(Map.of()).mail()).isNull();
    setMail();
    assertThat(read(Map.of()).mail())
        .isEqualTo(
            new MailSettings(
                "smtp.example",
                587,
                MailSettings.Security.STARTTLS,
                "seal@files.example",
                null,
                null));
    assertThat(read(Map.of("ROLESEAL_MAIL_SECURITY", "tls")).mail())
        .extracting(MailSettings::port)
        .isEqualTo(465);
  }

  @ParameterizedTest
  @CsvSource({
    "mail-security,none,mail-security",
    "mail-host,smtp.example:25,mail-host",
    "mail-host,'',mail-host",
    "mail-from,'',mail-from",
    "mail-from,Seal <seal@files.example>,mail-from",
    "mail-port,0,mail-port",
    "mail-user,seal,mail-password-file"
  })
  void namesTheFaultInTheSettingsOfMail(String name, String value, String atFault) {
    setMail();
    properties.setProperty("roleseal." + name, value);
    assertThatThrownBy(() -> read(Map.of())).hasMessageContaining("roleseal." + atFault);
  }

  private void setMail() {
    properties.setProperty("roleseal.mail-host", "smtp.example");
    properties.setProperty("roleseal.mail-from", "seal@files.example");
  }

  private Settings read(Map<String, String> environment) {
    return Settings.from(new SettingsSource(properties, environment));
  }
}
