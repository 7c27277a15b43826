package org.roleseal.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PresetServerTest {
  @TempDir Path root;

  @Test
  void eachZoneReadsBackAsItWasPreset() throws IOException {
    Zones zones = Zones.join(preset("private", 8001), preset("public", 8002));
    for (ServerOptions preset : List.of(zones.privateZone(), zones.publicZone())) {
      ServerOptions settled = PresetServer.settle(preset);

      assertThat(settled.settings()).containsAllEntriesOf(preset.settings());
      assertThat(settled.port()).isEqualTo(preset.port());
      assertThat(settled.heapMib()).isEqualTo(preset.heapMib());
      Configuration.read(preset.folder(), Map.of()).checkCanStart();
    }
    assertThat(root.resolve("public/secrets/directory.secret")).doesNotExist();
  }

  @Test
  void anEarlierKeyAndAnOperatorsSettingsAreKept() throws IOException {
    ServerOptions preset = preset("all", 8001);
    Path key = new ServerFolder(preset.folder()).sealingKeyFile();
    String before = Files.readString(key);
    PresetServer.settle(preset);
    Files.writeString(
        root.resolve("all/roleseal.conf"), "ingest = true", StandardOpenOption.APPEND);

    assertThat(PresetServer.settle(preset).settings()).containsEntry("ingest", "true");
    assertThat(key).hasContent(before);
  }

  private ServerOptions preset(String folder, int port) {
    URI issuer = URI.create("http://127.0.0.1:8000/realms/hospital");
    return ServerOptions.of("hospital", root.resolve(folder), port, issuer)
        .withSetting("jvm-options", "-XX:+UseSerialGC -Xss1m");
  }
}
