package org.roleseal.launcher;

import java.io.IOException;
import java.util.List;
import org.roleseal.settings.SettingsSource;

/**
 * How a server's JVM runs and logs.
 *
 * @param options the operator's own, which come last and so prevail
 * @param logsJson whether each record of the log is a JSON object on a line of its own
 */
record Jvm(List<String> options, boolean logsJson) {
  static Jvm from(SettingsSource source) {
    List<String> options =
        source
            .optional(
                "jvm-options",
                "options of the java command, such as -XX:+UseSerialGC",
                text -> List.of(text.split("\\s+")),
                words -> words.stream().allMatch(word -> word.startsWith("-")))
            .orElse(List.of());
    return new Jvm(options, source.choice("log-format", "json", "text").equals("json"));
  }

  String loggingProperties() throws IOException {
    return PrivateFiles.template("logging.properties")
        .replace("CHOSEN", logsJson ? "JSON" : "TEXT");
  }
}
