package org.roleseal.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.SavedText;
import org.roleseal.crypto.naming.Names;

/** Lines of {@code name = value}, with comments after {@code #}. */
record ConfigurationFile(Path path, Map<String, Entry> entries) {
  static final String NAME = "roleseal.conf";

  private static final int MAX_LENGTH = 1 << 20;
  private static final Pattern BLANK = Pattern.compile("\\h*(#.*)?");
  private static final Pattern SETTING = Pattern.compile("\\h*([\\w.-]{1,40})\\h*=([\\t\\P{Cc}]*)");
  private static final Pattern QUOTED = Pattern.compile("\\h*([\"'])(.*?)\\1\\h*(#.*)?");

  record Entry(int line, String value) {}

  static ConfigurationFile read(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] saved = in.readNBytes(MAX_LENGTH + 1);
      if (saved.length > MAX_LENGTH) {
        throw new InvalidInputException(path + " is too long to hold settings: check the file.");
      }
      return parse(path, decode(saved));
    }
  }

  static String decode(byte[] saved) throws IOException {
    String text = SavedText.decode(saved);
    // Release 1 took Notepad's "ANSI", so its folders and backups may hold it.
    return text.contains("\ufffd") ? new String(saved, "windows-1252") : text;
  }

  static ConfigurationFile parse(Path path, String text) {
    var file = new ConfigurationFile(path, new LinkedHashMap<>());
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (!BLANK.matcher(lines.get(i)).matches()) {
        file.add(i + 1, lines.get(i));
      }
    }
    return file;
  }

  /** The line that reads back as this setting. */
  static String line(String name, String value) {
    String quote = value.contains("\"") ? "'" : "\"";
    String written = value(" " + value).equals(value) ? value : quote + value + quote;
    if (!SETTING.matcher(name + "=" + written).matches() || !value(written).equals(value)) {
      throw new InvalidInputException(
          "The setting "
              + Names.quote(name)
              + " does not fit on a line: check its name and value.");
    }
    return name + " = " + written;
  }

  // The line itself is never quoted: it may be a secret that was pasted in the wrong place.
  private void add(int line, String text) {
    Matcher setting = SETTING.matcher(text);
    if (!setting.matches()) {
      throw new InvalidInputException(
          "Line %d of %s is not a setting: write it as name = value, or begin it with #."
              .formatted(line, path));
    }
    String name = setting.group(1).toLowerCase(Locale.ROOT);
    Entry earlier = entries.put(name, new Entry(line, value(setting.group(2))));
    if (earlier != null) {
      throw new InvalidInputException(
          "The setting %s is on line %d and again on line %d of %s: keep one."
              .formatted(name, earlier.line(), line, path));
    }
  }

  private static String value(String written) {
    Matcher quoted = QUOTED.matcher(written);
    return quoted.matches()
        ? quoted.group(2)
        : written.replaceFirst("\\h#.*", "").replaceAll("^\\h+|\\h+$", "");
  }
}
