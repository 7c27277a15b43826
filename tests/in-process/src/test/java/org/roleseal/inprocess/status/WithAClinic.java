package org.roleseal.inprocess.status;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.status.Finding;
import org.roleseal.api.status.Finding.FindingKind;
import org.roleseal.crypto.envelope.HybridIdentity;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import tools.jackson.databind.JsonNode;

/**
 * A clinic in two zones with a partner. A classical recovery key makes versions that are due for an
 * upgrade, since nothing writes format 1. Each test has an owner of its own, who is a surgeon.
 */
abstract class WithAClinic {
  static final String CLASSICAL = X25519Identity.generate().recipient().toString();
  static final String HYBRID = HybridIdentity.generate().recipient().toString();

  static Organisation clinic;
  static Organisation institute;
  static Shell admin;
  static Shell nurse;

  @TempDir Path folder;
  String name;
  Shell owner;

  @BeforeAll
  static void start() throws IOException {
    clinic = Organisation.inTwoZones("clinic", "surgeon", "nurse", "finance").tapped().start();
    institute = Organisation.onOneNode("institute", "dean").tapped().start();
    clinic.addHeldRole("surgeon");
    clinic.addHeldRole("nurse", "surgeon");
    clinic.addHeldRole("finance");
    institute.addHeldRole("dean");
    clinic.agreeWith(institute);
    admin = clinic.admin();
    nurse = clinic.as("nurse");
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    clinic.close();
    institute.close();
  }

  @BeforeEach
  void hireAnOwner() {
    List.of(clinic, institute)
        .forEach(one -> one.node(Side.AUTHORITY).runTimer(HeartbeatBean.class));
    name = clinic.hire("owner");
    admin.ok("members", "grant", name, "surgeon");
    owner = clinic.as(name);
    recoverWith(CLASSICAL);
  }

  static void recoverWith(String recipient) {
    admin.ok("recovery", "set", recipient);
  }

  /** Stores a version whose content is its file's name, and returns the file's id. */
  String put(String file, String... options) throws IOException {
    Path plain = Files.writeString(folder.resolve("plain"), file);
    Stream<Object> command = Stream.of("put", plain, "--as", file, "--json");
    JsonNode stored = owner.ok(Stream.concat(command, Stream.of(options)).toArray()).json();
    return stored.at("/files/0/id").asString();
  }

  /** How many of this user's versions the status counts under a kind of finding. */
  static long counted(FindingKind kind, String user) throws IOException {
    return admin.client().status().findings().stream()
        .filter(finding -> finding.kind() == kind)
        .flatMap(finding -> finding.concerned().stream())
        .filter(one -> one.name().equals(user))
        .mapToLong(Finding.Concerned::count)
        .sum();
  }

  static List<FindingKind> kinds() throws IOException {
    return admin.client().status().findings().stream().map(Finding::kind).toList();
  }
}
