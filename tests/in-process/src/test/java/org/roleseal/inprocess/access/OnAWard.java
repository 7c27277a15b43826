package org.roleseal.inprocess.access;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.roleseal.api.Side;
import org.roleseal.api.access.Emergency;
import org.roleseal.api.access.Notice;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.people.Member;
import org.roleseal.api.wire.Json;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;

/**
 * A clinic in two zones for each class, whose clock only goes forward. Each test has a nurse who
 * holds the role of a ward, and the role of a theatre with a manager.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnAWard {
  static final String REASON = "cover for Mrs Oakenshaw";

  Organisation clinic;
  Shell admin;
  String ward;
  String theatre;
  String nurse;
  String manager;

  /** Gives the clinic its settings. */
  Organisation prepare(Organisation unstarted) throws Exception {
    return unstarted;
  }

  @BeforeAll
  void start() throws Exception {
    clinic = prepare(Organisation.inTwoZones("clinic").set("time-zone", "UTC")).start();
    admin = clinic.admin();
  }

  @BeforeEach
  void hire() throws IOException {
    ward = role("ward");
    theatre = role("theatre");
    nurse = clinic.hire("nurse");
    manager = clinic.hire("manager");
    admin.ok("members", "grant", nurse, ward);
    admin.ok("managers", "add", manager, theatre);
  }

  @AfterAll
  void stop() throws Exception {
    clinic.close();
  }

  String role(String name, String... seniors) throws IOException {
    String role = Scratch.uniqueName(name);
    client("admin").roles().add(role, List.of(seniors));
    return role;
  }

  Roleseal client(String account) throws IOException {
    return clinic.onTheClock(account);
  }

  Instant in(Duration span) {
    return clinic.clock().instant().plus(span).truncatedTo(ChronoUnit.SECONDS);
  }

  /** The gateway keeps its lease. */
  void pass(Duration span) {
    clinic.clock().advance(span);
    runTimer(HeartbeatBean.class);
  }

  void runTimer(Class<?> bean) {
    clinic.node(Side.AUTHORITY).runTimer(bean);
  }

  /** Stores a file under the name of the role that reads it. */
  void storeFor(String role) throws IOException {
    WholeFiles.put(client("admin"), role, WholeFiles.random(10), role);
  }

  boolean reads(String account, String name) throws IOException {
    try {
      return WholeFiles.get(client(account), name).length > 0;
    } catch (RolesealException.NotFound | RolesealException.NotAllowed e) {
      return false;
    }
  }

  List<Member> holders(String role) throws IOException {
    return client("admin").members().list(role);
  }

  /** The nurse asks for the theatre's role. Returns the request's id. */
  String ask(@Nullable Instant until) throws IOException {
    return client(nurse).requests().askForRole(theatre, REASON, until).id();
  }

  void allowEmergency(Duration time) throws IOException {
    client("admin").emergencies().allow(theatre, ward, time);
  }

  /** The nurse takes the theatre's role. */
  Emergency take() throws IOException {
    return client(nurse).emergencies().take(theatre, REASON);
  }

  /** The account's notices about the nurse. */
  List<Notice> noticesOf(String account) throws IOException {
    String id = client(nurse).account().userId();
    return client(account).notices().list().stream()
        .filter(notice -> notice.userId().equals(id))
        .toList();
  }

  /** The authority's records that name this role. */
  List<AuditEvent> recordsOf(String role) {
    return clinic
        .as("auditor")
        .ok("audit", "list", "--role", role, "--json")
        .json()
        .valueStream()
        .map(
            record ->
                Json.read(
                    record.path("event").toString().getBytes(StandardCharsets.UTF_8),
                    AuditEvent.class))
        .toList();
  }
}
