package org.roleseal.inprocess.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.RecordForm;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.audit.Blanking;
import org.roleseal.ejb.audit.Event;
import org.roleseal.ejb.audit.Recorder;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.persistence.audit.ChainRecords;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.gateway.GatewayChain;

/** The trail of a clinic that a test has to itself, and so may blank, prune and damage. */
record OwnTrail(Organisation clinic) implements AutoCloseable {
  static final String REASON = "request 17 of the data-protection officer";

  static OwnTrail of(Organisation unstarted) throws IOException {
    unstarted.start().addHeldRole("nurse");
    return new OwnTrail(unstarted);
  }

  /** Has the nurse store a file and open it, and returns its name. */
  String putAndOpen() throws IOException {
    String name = Scratch.uniqueName("patient");
    Path plain = Files.writeString(Scratch.newFolder("plain").resolve("notes"), "figures");
    clinic.as("nurse").ok("put", plain, "--as", name, "--to", "nurse");
    clinic.as("nurse").ok("get", name, "-o", "-");
    return name;
  }

  /** Records that many opens of a file at once, and returns its name. */
  String manyOpens(int count) {
    String name = Scratch.uniqueName("patient");
    Event open = new Event(AuditKind.OPEN).file("7", name).detail("version 1");
    clinic
        .node(Side.GATEWAY)
        .bean(Recorder.class)
        .append(chain(Side.GATEWAY), Collections.nCopies(count, open));
    return name;
  }

  /** Appends the renaming of a file in the form that release 1 wrote, and returns its name. */
  String renameAsReleaseOne() throws IOException, SQLException {
    String name = Scratch.uniqueName("patient");
    AuditRecord last = records(Side.GATEWAY).getLast();
    Instant time = last.time().truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
    Named nurse = new Named("1", "nurse");
    Named file = new Named("7", name);
    var event =
        new AuditEvent(
            "rename", null, nurse, null, List.of(), null, file, null, null, "was '" + name + "'");
    var record = new AuditRecord(Side.GATEWAY, last.number() + 1, time, event, Bytes.EMPTY);
    String hash = literal(ChainTip.of(last).extend(RecordForm.digest(record)).hash());
    sql(
        Side.GATEWAY,
        """
        insert into audit_record (record_number, recorded, kind, actor_id, actor_name, roles, file_id,
          file_name, detail, hash)
        values (%d, timestamp with time zone '%s', 'rename', '1', 'nurse', '', '7', '%s', 'was ''%3$s''', %s);
        update audit_tip set record_number = %1$d, hash = %4$s
        """
            .formatted(record.number(), time, name, hash));
    return name;
  }

  /** Blanks each of a side's records that has this text, and returns how many it did. */
  int blank(Side side, String text) throws IOException {
    List<Long> numbers = recordsWith(side, text).stream().map(AuditRecord::number).toList();
    return blank(side, numbers, REASON + " for " + numbers.getFirst());
  }

  int blank(Side side, List<Long> numbers, String reason) {
    Event erasure = new Event(AuditKind.ERASURE).by(new Named("9", "officer")).detail(reason);
    return clinic.node(side).bean(Blanking.class).blank(chain(side), erasure, numbers);
  }

  List<AuditRecord> records(Side side) throws IOException {
    List<AuditRecord> all = new ArrayList<>();
    clinic.clients().as("auditor").audit().list(AuditFilter.ALL, all::add);
    return all.stream().filter(record -> record.side() == side).toList();
  }

  List<AuditRecord> recordsWith(Side side, String text) throws IOException {
    return records(side).stream().filter(one -> one.event().toString().contains(text)).toList();
  }

  /** What the command says of a trail that verifies. */
  String verify(Object... options) {
    return clinic.as("auditor").ok(line(options)).err();
  }

  String verifyFails(int exit, Object... options) {
    return clinic.as("auditor").fails(exit, line(options));
  }

  /** What the command says while the gateway's tables are changed so. They are then put back. */
  String damageBy(String change) throws SQLException {
    verify();
    List<String> tables = List.of("audit_record", "audit_start");
    for (String table : tables) {
      sql(Side.GATEWAY, "create table kept_%s as select * from %1$s".formatted(table));
    }
    try {
      sql(Side.GATEWAY, change);
      return verifyFails(5);
    } finally {
      for (String table : tables) {
        sql(
            Side.GATEWAY,
            "delete from %s; insert into %1$s select * from kept_%1$s; drop table kept_%1$s"
                .formatted(table));
      }
    }
  }

  void sql(Side side, String statements) throws SQLException {
    clinic.node(side).database(side).execute(statements);
  }

  static String literal(Bytes value) {
    return (Boolean.getBoolean("postgres") ? "'\\x" : "X'") + value.hex() + "'";
  }

  @Override
  public void close() throws SQLException, IOException {
    clinic.close();
  }

  private ChainRecords chain(Side side) {
    return side == Side.AUTHORITY
        ? clinic.node(side).bean(AuthorityChain.class)
        : clinic.node(side).bean(GatewayChain.class);
  }

  private static Object[] line(Object... options) {
    return Stream.concat(Stream.of("audit", "verify"), Stream.of(options)).toArray();
  }
}
