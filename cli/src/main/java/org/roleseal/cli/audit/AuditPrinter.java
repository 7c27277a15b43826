package org.roleseal.cli.audit;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.cli.invocation.Csv;
import org.roleseal.cli.invocation.Report;
import org.roleseal.crypto.naming.Names;

/** Prints audit records as they arrive, so that a trail of any length fits in memory. */
public final class AuditPrinter {
  private static final String ROW = "%-26s  %-18s  %-20s  %s";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss XXX", Locale.ROOT);

  private static final List<String> CSV_HEADER =
      List.of(
          "time",
          "side",
          "number",
          "kind",
          "attempt",
          "actor",
          "actor id",
          "subject",
          "subject id",
          "roles",
          "role ids",
          "device",
          "device id",
          "file",
          "file id",
          "partner",
          "partner id",
          "capsule",
          "detail",
          "hash",
          "address");

  private final AuditFormat format;
  private final ZoneId zone;
  private final DeviceNames devices;
  private final BufferedWriter out;
  private boolean begun;

  AuditPrinter(AuditFormat format, ZoneId zone, DeviceNames devices, OutputStream out) {
    this.format = format;
    this.zone = zone;
    this.devices = devices;
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  void print(AuditRecord record) throws IOException {
    if (!begun) {
      out.write(opening());
    }
    out.write(
        switch (format) {
          case TABLE -> row(record);
          case JSON -> (begun ? "," : "") + Report.json(record);
          case JSON_LINES -> Report.json(record) + "\n";
          case CSV -> Csv.line(cells(record));
        });
    begun = true;
  }

  /** A table without rows is left out, as in every listing. */
  void finish() throws IOException {
    if (!begun && format != AuditFormat.TABLE) {
      out.write(opening());
    }
    out.write(format == AuditFormat.JSON ? "]\n" : "");
    out.flush();
  }

  private String opening() {
    return switch (format) {
      case TABLE -> ROW.formatted("TIME (" + zone + ")", "KIND", "BY", "ABOUT") + "\n";
      case JSON -> "[";
      case JSON_LINES -> "";
      case CSV -> Csv.BYTE_ORDER_MARK + Csv.line(CSV_HEADER);
    };
  }

  public static String about(AuditEvent event) {
    return about(event, event.device());
  }

  private static String about(AuditEvent event, @Nullable Named device) {
    List<String> about = new ArrayList<>();
    mention(about, isAboutASpace(event) ? "space" : "file", event.file());
    mention(about, partOfSubject(event), event.subject());
    event.roles().forEach(role -> mention(about, "role", role));
    mention(about, "partner", event.partner());
    mention(about, event.is(AuditKind.SIGN_OUT) ? "sign-in" : "device", device);
    Optional.ofNullable(event.detail())
        .filter(detail -> event.subject() == null || !detail.equals(event.subject().name()))
        .ifPresent(about::add);
    return String.join(", ", about);
  }

  private static boolean isAboutASpace(AuditEvent event) {
    Named file = event.file();
    return file != null && file.name().matches("(//[^/]+)?/[^/]+");
  }

  private static String partOfSubject(AuditEvent event) {
    if (AuditKind.GROUP_UNMAPPED
        .word()
        .equals(Objects.requireNonNullElse(event.attempt(), event.kind()))) {
      return "group";
    }
    Named file = event.file();
    if (file != null && file.name().startsWith("/")) {
      // Nobody owns a space, or what is in it.
      return event.capsule() != null ? "writer" : "for";
    }
    Named subject = event.subject();
    Named partner = event.partner();
    // Of a partner's file, only its writer is known here.
    boolean theirs = subject != null && partner != null && subject.id().startsWith(partner.id());
    return event.file() != null && !theirs ? "owner" : event.capsule() != null ? "writer" : "user";
  }

  private String row(AuditRecord record) throws IOException {
    AuditEvent event = record.event();
    String kind = event.attempt() == null ? event.kind() : event.kind() + ": " + event.attempt();
    String from = record.address() == null ? "" : "from " + record.address();
    String row =
        ROW.formatted(
            TIME.format(record.time().atZone(zone)),
            kind,
            event.actor().name(),
            Stream.of(about(event, devices.complete(event.device())), from)
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", ")));
    return Names.printable(row) + "\n";
  }

  private static void mention(List<String> about, String what, @Nullable Named named) {
    if (named != null) {
      about.add(what + " " + (named.name().isEmpty() ? named.id() : Names.quote(named.name())));
    }
  }

  private static List<String> cells(AuditRecord record) {
    AuditEvent event = record.event();
    List<String> cells = new ArrayList<>();
    Collections.addAll(
        cells,
        record.time().toString(),
        record.side().word(),
        Long.toString(record.number()),
        event.kind(),
        Objects.toString(event.attempt(), ""));
    add(cells, event.actor());
    add(cells, event.subject());
    add(cells, event.roles());
    add(cells, event.device());
    add(cells, event.file());
    add(cells, event.partner());
    Collections.addAll(
        cells,
        Objects.toString(event.capsule(), ""),
        Objects.toString(event.detail(), ""),
        record.hash().hex(),
        Objects.toString(record.address(), ""));
    return cells.stream().map(Names::printable).toList();
  }

  private static void add(List<String> cells, @Nullable Named named) {
    add(cells, named == null ? List.of() : List.of(named));
  }

  /** Joins the names with slashes, which no role's name can contain. */
  private static void add(List<String> cells, List<Named> named) {
    cells.add(named.stream().map(Named::name).collect(Collectors.joining(" / ")));
    cells.add(named.stream().map(Named::id).collect(Collectors.joining(" / ")));
  }
}
