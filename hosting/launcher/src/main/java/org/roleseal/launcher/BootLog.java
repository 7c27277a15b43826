package org.roleseal.launcher;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.settings.DatabaseSettings;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads why a server did not start from its log, in text or in JSON. */
final class BootLog {
  private static final String CAUSED_BY = "Caused by: ";
  private static final Pattern RECORD_START = Pattern.compile("(?m)^(?=\\d{4}-\\d\\d-\\d\\d[ T])");
  private static final Pattern ERROR = Pattern.compile("\\b(ERROR|FATAL|Error)\\b");
  private static final Pattern POOL_MESSAGE = Pattern.compile("\\bIJ\\d{6}: ");
  private static final Pattern NO_CONNECTION =
      Pattern.compile("IJ000453: .*/datasources/Roleseal(Authority|Gateway)");

  private BootLog() {}

  /** The database that gave no connection, or the root cause of the first error, or its line. */
  static Optional<String> cause(String log) {
    String text = log.lines().map(BootLog::asText).collect(Collectors.joining("\n"));
    List<String> records = RECORD_START.splitAsStream(text).toList();
    return first(records, BootLog::unusableDatabase).or(() -> first(records, BootLog::error));
  }

  private static Optional<String> first(
      List<String> records, Function<String, Optional<String>> reading) {
    return records.stream().map(reading).flatMap(Optional::stream).findFirst();
  }

  /** Hibernate connects before any bean runs, and then blames its dialect. */
  private static Optional<String> unusableDatabase(String record) {
    Matcher refusal = NO_CONNECTION.matcher(record);
    List<String> causes =
        causes(record.lines()).filter(POOL_MESSAGE.asPredicate().negate()).toList();
    if (!refusal.find() || causes.isEmpty()) {
      return Optional.empty();
    }
    Side side = Side.valueOf(refusal.group(1).toUpperCase(Locale.ROOT));
    // The driver's words may be as few as "The connection attempt failed."
    String root = causes.size() > 1 ? " " + causes.getLast() : "";
    return Optional.of(DatabaseSettings.unusable(side, message(causes.getFirst()) + root));
  }

  private static Optional<String> error(String record) {
    List<String> error = record.lines().dropWhile(ERROR.asPredicate().negate()).toList();
    return causes(error.stream().skip(1))
        .map(BootLog::message)
        .reduce((outer, inner) -> inner)
        .or(() -> error.stream().findFirst());
  }

  private static Stream<String> causes(Stream<String> lines) {
    return lines
        .filter(line -> line.startsWith(CAUSED_BY))
        .map(line -> line.substring(CAUSED_BY.length()));
  }

  private static String message(String cause) {
    return cause.replaceFirst("^[\\w.$]+: ", "");
  }

  private static String asText(String line) {
    if (!line.startsWith("{")) {
      return line;
    }
    try {
      JsonNode record = JsonMapper.shared().readTree(line);
      return Stream.of("timestamp", "level", "message", "stackTrace")
          .map(field -> record.path(field).asString(""))
          .collect(Collectors.joining(" "));
    } catch (JacksonException e) {
      return line;
    }
  }
}
