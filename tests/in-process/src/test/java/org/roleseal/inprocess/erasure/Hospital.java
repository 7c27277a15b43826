package org.roleseal.inprocess.erasure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.ejb.gateway.erasure.ErasureSweeperBean;
import org.roleseal.ejb.gateway.files.FileSweeperBean;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.container.Database;
import tools.jackson.databind.JsonNode;

/** A hospital in two zones with a partner, whose clocks and databases a test class may change. */
final class Hospital implements AutoCloseable {
  static final byte[] CONTENT = WholeFiles.random(300);
  static final String REASON = "Case 17";

  final Organisation home;
  final Organisation partner = Organisation.onOneNode("institute", "dean").start();
  final Shell admin;
  final Shell surgeon;
  final Shell nurse;
  final Shell dean;

  Hospital() throws IOException {
    home = Organisation.inTwoZones("hospital", "surgeon", "nurse").tapped().start();
    home.addHeldRole("surgeon");
    home.addHeldRole("nurse", "surgeon");
    partner.addHeldRole("dean");
    home.agreeWith(partner);
    admin = home.admin();
    surgeon = home.as("surgeon");
    nurse = home.as("nurse");
    dean = partner.as("dean");
  }

  /** Letters alone, which no id or number can hold by chance. */
  static String patient() {
    return "Zy"
        + Ids.random()
            .substring(0, 12)
            .chars()
            .mapToObj(digit -> Character.toString('g' + Character.digit(digit, 16)))
            .collect(Collectors.joining());
  }

  /** The surgeon's own file, which the nurse and the partner read. */
  String put(String name) throws IOException {
    return WholeFiles.put(surgeon.client(), name, CONTENT, "nurse", "institute/dean").id();
  }

  /** A space that the surgeon manages, the nurse edits and the partner reads. */
  String space() {
    String name = Scratch.uniqueName("ward");
    admin.ok("spaces", "create", name);
    admin.ok("spaces", "allow", name, "--role", "institute/dean");
    admin.ok("spaces", "allow", name, "--user", "surgeon", "--manage");
    admin.ok("spaces", "allow", name, "--role", "nurse", "--edit");
    admin.ok("spaces", "deny", name, "--user", "admin");
    return "/" + name;
  }

  String store(String path) throws IOException {
    return surgeon.client().files().put(path, new ByteArrayInputStream(CONTENT)).id();
  }

  /** Returns the id of the nurse's request for the surgeon's role. */
  String ask(String reason) {
    return nurse
        .ok("requests", "ask", "--role", "surgeon", "--reason", reason, "--json")
        .json()
        .get("id")
        .asString();
  }

  static Path copy(Shell reader, String name) {
    Path file = Scratch.newFolder("copies").resolve("copy.age");
    reader.ok("get", name, "--sealed", "-o", file);
    return file;
  }

  static JsonNode erase(Shell who, Object... arguments) {
    return who.ok(
            Stream.concat(Stream.of("erase", "--json", "--reason", REASON), Stream.of(arguments))
                .toArray())
        .json();
  }

  /** Both clocks move, as partners take only each other's fresh requests. */
  void advance(Duration span) {
    for (Organisation one : List.of(home, partner)) {
      one.clock().advance(span);
      one.node(Side.AUTHORITY).runTimer(HeartbeatBean.class);
    }
  }

  void sweep() {
    for (Organisation one : List.of(home, partner)) {
      one.node(Side.GATEWAY).runTimer(FileSweeperBean.class);
      one.node(Side.GATEWAY).runTimer(ErasureSweeperBean.class);
    }
  }

  /** The tables, stores and exports that have a text, in any case. */
  List<String> where(String text) throws IOException, SQLException {
    List<String> places = new ArrayList<>();
    for (Organisation one : List.of(home, partner)) {
      String prefix = one.equals(home) ? "" : "partner's ";
      Map<String, String> all = new HashMap<>();
      for (Side side : Side.values()) {
        Database database = one.node(side).database(side);
        for (String table : database.tables()) {
          all.put(side.word() + " " + table.replaceAll(".*\\.|\"", ""), cells(database, table));
        }
      }
      all.put("store", Haystack.ofFolder(one.store().folder(), _ -> true).bytes());
      all.put("export", one.admin().ok("audit", "export").text());
      all.forEach(
          (place, content) -> {
            if (content.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT))) {
              places.add(prefix + place);
            }
          });
    }
    return places;
  }

  private static String cells(Database database, String table) throws SQLException {
    return database.rows(table).stream()
        .flatMap(row -> row.values().stream())
        .map(cell -> cell instanceof byte[] bytes ? new String(bytes, UTF_8) : cell.toString())
        .collect(Collectors.joining("\n"));
  }

  @Override
  public void close() throws SQLException, IOException {
    try (Organisation _ = home;
        Organisation _ = partner) {
      // Both are closed, even if one fails to.
    }
  }
}
