package org.roleseal.inprocess.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.fixture.Haystack;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.container.Database;
import org.roleseal.inprocess.quantum.Listener;

/** All that some organisations' servers have been sent, have answered, kept and logged. */
final class Traces implements AutoCloseable {
  enum Place {
    DATABASE,
    STORE,
    LOG,
    TRAFFIC
  }

  private final Logger servers = Logger.getLogger("org.roleseal");
  private final List<Organisation> watched = new ArrayList<>();
  private final Map<Place, Set<String>> traces = new EnumMap<>(Place.class);
  private final Handler log =
      new Handler() {
        @Override
        public void publish(LogRecord line) {
          add(Place.LOG, Bytes.utf8(new SimpleFormatter().format(line)));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  Traces() {
    Stream.of(Place.values()).forEach(place -> traces.put(place, ConcurrentHashMap.newKeySet()));
    servers.addHandler(log);
    servers.setUseParentHandlers(false);
    servers.setLevel(Level.ALL);
  }

  /** Starts an organisation of two zones, with a listener in front of each. */
  Organisation start(Organisation organisation) throws IOException {
    for (Side side : Side.values()) {
      organisation.node(side).putInFront(new Listener(heard -> add(Place.TRAFFIC, heard)));
    }
    watched.add(organisation);
    return organisation.start();
  }

  /** Adds what the databases and stores hold now. Call it before anything there is deleted. */
  void copyServers() throws IOException, SQLException {
    for (Organisation organisation : watched) {
      for (Side side : Side.values()) {
        Database database = organisation.node(side).database(side);
        for (String table : database.tables()) {
          database.rows(table).forEach(row -> row.values().forEach(this::addCell));
        }
        Haystack files = Haystack.ofFolder(organisation.node(side).settings().data(), _ -> true);
        traces.get(Place.STORE).add(files.bytes());
      }
    }
  }

  /** Where the text is: in any case, or in hexadecimal or base64, also of one another. */
  List<Place> of(String text) {
    List<String> forms =
        spellings(text)
            .flatMap(spelling -> Haystack.forms(spelling.getBytes(UTF_8)).stream())
            .flatMap(form -> Haystack.forms(form.getBytes(ISO_8859_1)).stream())
            .map(form -> form.toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    return Stream.of(Place.values())
        .filter(
            place -> {
              String all = String.join("\n", traces.get(place)).toLowerCase(Locale.ROOT);
              return forms.stream().anyMatch(all::contains);
            })
        .toList();
  }

  @Override
  public void close() {
    servers.setLevel(null);
    servers.setUseParentHandlers(true);
    servers.removeHandler(log);
  }

  private static Stream<String> spellings(String text) {
    return Stream.of(text, text.toLowerCase(Locale.ROOT), text.toUpperCase(Locale.ROOT))
        .flatMap(one -> Stream.of(one, Normalizer.normalize(one, Normalizer.Form.NFD)));
  }

  private void addCell(Object cell) {
    add(
        Place.DATABASE,
        cell instanceof byte[] bytes ? Bytes.of(bytes) : Bytes.utf8(String.valueOf(cell)));
  }

  private void add(Place place, Bytes trace) {
    traces.get(place).add(new String(trace.toArray(), ISO_8859_1));
  }
}
