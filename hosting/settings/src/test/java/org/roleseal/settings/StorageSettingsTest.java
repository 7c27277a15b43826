package org.roleseal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StorageSettingsTest {
  private static final String GATEWAY = "gateway-database-user=g gateway-database-url=";

  @Test
  void withNoSettingAllIsEmbedded() {
    assertThat(read("")).isEqualTo(new StorageSettings(null, null, null, 20));
  }

  @ParameterizedTest
  @CsvSource({
    "//127.0.0.1:5433/g, ''",
    "//db.example.org/g, ?sslmode=verify-full",
    "//localhost.example.org/g, ?sslmode=verify-full",
    "'//localhost,db/g?currentSchema=s', &sslmode=verify-full",
    "//db/g?sslmode=disable, ''"
  })
  void aDatabaseOffThisMachineIsVerifiedUnlessItsAddressSaysOtherwise(String rest, String added) {
    String url = "jdbc:postgresql:" + rest;
    assertThat(read(GATEWAY + url).gateway().url()).isEqualTo(url + added);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a/b", "/a/b", "a/b/"})
  void aPrefixHasOneSpelling(String prefix) {
    assertThat(read("s3-bucket=files s3-region=eu-west-2 s3-prefix=" + prefix).bucket().prefix())
        .isEqualTo("a/b/");
  }

  @ParameterizedTest
  @CsvSource({
    "gateway-database-url, " + GATEWAY + "postgres://db/g",
    "gateway-database-url, " + GATEWAY + "jdbc:postgresql://db/g?password=hunter2",
    "gateway-database-url, " + GATEWAY + "jdbc:postgresql://g:hunter2@db/g",
    "gateway-database-url, "
        + GATEWAY
        + "jdbc:postgresql://db/g authority-database-user=a"
        + " authority-database-url=jdbc:postgresql://db/g",
    "gateway-database-url, gateway-database-user=g",
    "gateway-database-user, gateway-database-url=jdbc:postgresql://db/g",
    "gateway-database-password-file, gateway-database-password-file=hunter2",
    "database-connections, database-connections=1",
    "s3-bucket, s3-region=eu-west-2",
    "s3-bucket, s3-bucket=s3://files",
    "s3-region, s3-bucket=files",
    "s3-endpoint, s3-bucket=files s3-endpoint=http://s3.example.org",
    "s3-prefix, s3-bucket=files s3-prefix=a/../b"
  })
  void aWrongSettingIsNamedWithoutItsValue(String name, String settings) {
    assertThatThrownBy(() -> read(settings))
        .hasMessageStartingWith("The setting roleseal." + name + " ")
        .hasMessageNotContaining("hunter2");
  }

  private static StorageSettings read(String settings) {
    var properties = new Properties();
    Pattern.compile("(\\S+?)=(\\S+)")
        .matcher(settings)
        .results()
        .forEach(pair -> properties.setProperty("roleseal." + pair.group(1), pair.group(2)));
    return StorageSettings.from(new SettingsSource(properties, Map.of()));
  }
}
