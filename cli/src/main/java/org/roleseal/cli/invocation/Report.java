package org.roleseal.cli.invocation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.naming.Names;

/** All that a command prints, in UTF-8 and with nothing in it that could steer a terminal. */
public final class Report {
  /** One column of a listing. */
  public record Column<T>(String title, Function<T, String> cell) {}

  private static final int ROWS_AT_A_TIME = 1000;

  private final OutputStream out;
  private final PrintWriter help;
  private final PrintWriter err;
  private final BooleanSupplier json;
  private boolean statusShown;

  Report(OutputStream out, OutputStream help, OutputStream err, BooleanSupplier json) {
    this.out = out;
    this.help = new PrintWriter(help, true, UTF_8);
    this.err = new PrintWriter(err, true, UTF_8);
    this.json = json;
  }

  public PrintWriter helpWriter() {
    return help;
  }

  /** A message, on standard error. */
  public synchronized void say(String sentence) {
    status("");
    err.println(Names.printable(sentence));
  }

  /** For a terminal: a line that the next one, or a message, takes the place of. */
  synchronized void status(String line) {
    if (statusShown || !line.isEmpty()) {
      err.print("\r" + Names.printable(line) + "\033[K");
      err.flush();
    }
    statusShown = !line.isEmpty();
  }

  /**
   * Prints a line of running commentary on standard output or, with {@code --json}, on standard
   * error.
   */
  public void narrate(String line) {
    (json.getAsBoolean() ? err : help).println(Names.printable(line));
  }

  void ask(String question) {
    err.print(Names.printable(question));
    err.flush();
  }

  /** Prints a command's outcome: one JSON object with {@code --json}, and otherwise a message. */
  public void outcome(Object object, String sentence) throws IOException {
    if (json.getAsBoolean()) {
      printJson(object);
    } else {
      say(sentence);
    }
  }

  /**
   * Prints the object with {@code --json}, and otherwise nothing, as messages have told it already.
   */
  public void summary(Object object) throws IOException {
    if (json.getAsBoolean()) {
      printJson(object);
    }
  }

  /** Data: one JSON object, or else these rows in columns. */
  public void details(Object object, List<List<String>> rows) throws IOException {
    if (json.getAsBoolean()) {
      printJson(object);
    } else {
      print(aligned(rows, new int[rows.isEmpty() ? 0 : rows.getFirst().size()]));
    }
  }

  /** A JSON array, or else a table, which is left out if it has no rows. */
  public <T> void listing(List<T> items, List<Column<T>> columns) throws IOException {
    Rows<T> rows = new Rows<>(this, columns, json.getAsBoolean(), Integer.MAX_VALUE);
    for (T item : items) {
      rows.add(item);
    }
    rows.finish();
  }

  /** As {@link #listing}, for items that come one by one. */
  public <T> Rows<T> rows(List<Column<T>> columns) {
    return new Rows<>(this, columns, json.getAsBoolean(), ROWS_AT_A_TIME);
  }

  /** Each column's width grows to what these rows need. */
  static String aligned(List<List<String>> rows, int[] widths) {
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], width(row.get(i))));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length - 1; i++) {
        text.append(Names.printable(row.get(i))).repeat(' ', widths[i] - width(row.get(i)) + 2);
      }
      text.append(Names.printable(row.getLast())).append('\n');
    }
    return text.toString();
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }

  private void printJson(Object value) throws IOException {
    print(json(value) + "\n");
  }

  /** JSON leaves some control characters bare; escaping them keeps the value as it is. */
  public static String json(Object value) {
    StringBuilder text = new StringBuilder();
    new String(Json.write(value), UTF_8)
        .codePoints()
        .forEach(
            c -> {
              String character = Character.toString(c);
              boolean safe = c < 0x7f || Names.printable(character).equals(character);
              text.append(safe ? character : "\\u%04x".formatted(c));
            });
    return text.toString();
  }

  void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }
}
