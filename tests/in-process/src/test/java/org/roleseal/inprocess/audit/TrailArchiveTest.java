package org.roleseal.inprocess.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.api.Side.AUTHORITY;
import static org.roleseal.api.Side.GATEWAY;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.PartStatement;
import org.roleseal.api.wire.audit.Revocation;
import org.roleseal.api.wire.audit.Revocations;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.api.wire.erasure.HoldRequest;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.container.Database;

/** Archiving and pruning. Each test begins where the last has left the trail. */
class TrailArchiveTest {
  private static OwnTrail trail;
  private static Shell admin;
  private static String organisation;
  @TempDir private Path disk;

  @BeforeAll
  static void start() throws IOException {
    trail = OwnTrail.of(Organisation.inTwoZones("clinic", "nurse", "leaver"));
    admin = trail.clinic().admin();
    organisation = admin.client().account().organisationId();
  }

  @AfterAll
  static void stop() throws SQLException, IOException {
    trail.close();
  }

  @Test
  void aPrunedTrailVerifiesAndJoinsOnToItsArchives() throws Exception {
    String name = trail.manyOpens(2100);
    Path saved = disk.resolve("saved.json");
    trail.verify("--save", saved);
    trail.putAndOpen();
    List<Path> archives = List.of(pruned(), pruned(), pruned());
    long first = trail.records(GATEWAY).getFirst().number();

    assertThat(trail.recordsWith(GATEWAY, name)).isEmpty();
    assertThat(partsOf(archives.getFirst())).hasSizeGreaterThan(3);
    assertThat(trail.records(GATEWAY))
        .extracting(record -> record.event().kind() + " by " + record.event().actor().name())
        .containsExactly("trail-archived by auditor", "trail-pruned by admin");
    assertThat(admin.client().audit().prunedThrough(GATEWAY)).isPresent();
    assertThat(trail.verify("--checkpoint", saved))
        .contains("is intact", "gateway's records through " + (first - 1) + " are pruned")
        .contains("the earlier checkpoint lies among them");
    assertThat(trail.verify(with(saved, archives.get(1), archives.get(2), archives.get(0))))
        .doesNotContain("lies among them");
    assertThat(trail.verifyFails(2, with(saved, archives.get(0), archives.get(2))))
        .contains("does not reach", "live trail");
  }

  @Test
  void anArchiveVerifiesWithNoServerAndNoProfileButOnlyForItsOrganisation() throws IOException {
    trail.putAndOpen();
    Path archive = archive();
    Shell stranger = new Shell(disk, "stranger");

    assertThat(
            stranger.ok("audit", "verify-archive", archive, "--organisation", organisation).err())
        .contains("is intact", "the authority's records", "the gateway's records");
    String other = "0".repeat(64);
    Path renamed = write(Files.readString(archive).replaceFirst(organisation, other));
    assertThat(stranger.fails(5, "audit", "verify-archive", renamed, "--organisation", other))
        .contains("forged");
    assertThat(stranger.fails(2, "audit", "verify-archive", write("{}"), "--organisation", other))
        .contains("not an archive");
  }

  @Test
  void namesAreLeftOutUnlessAskedForAndErasedOnesStayErased() throws Exception {
    List<String> kept = List.of(trail.putAndOpen(), trail.renameAsReleaseOne());
    trail.clinic().as("nurse").ok("mv", kept.getFirst(), "moved-" + kept.getFirst());
    trail.clinic().call("nurse", "/authority/audit?file=" + kept.getFirst()).get();
    String erased = trail.putAndOpen();
    trail.verify();
    Instant before = later();
    // The erasure's own record then lies beyond the archive's end.
    List<Long> numbers =
        trail.recordsWith(GATEWAY, erased).stream().map(AuditRecord::number).toList();
    trail.blank(GATEWAY, numbers, "a late request");

    assertThat(archive("--names", "--until", before))
        .content()
        .contains(kept)
        .contains("(erased)")
        .doesNotContain(erased, "a late request");
    assertThat(archive())
        .content()
        .doesNotContain(kept.getFirst(), kept.getLast(), erased)
        .contains("(left out)");
  }

  @Test
  void aDamagedArchiveIsFoundAndPrunesNothing() throws Exception {
    trail.manyOpens(1100);
    trail.renameAsReleaseOne();
    String whole = Files.readString(archive());
    List<String> lines = whole.lines().toList();
    List<String> swapped = new ArrayList<>(lines);
    swapped.add(swapped.remove(lines.size() - 2));
    int before = trail.records(GATEWAY).size();

    for (String damaged :
        List.of(
            whole.replaceFirst("\"kind\":\"open\"", "\"kind\":\"write\""),
            whole.replace("\"id\":\"1\",\"name\":\"nurse\"", "\"id\":\"1\",\"name\":\"another\""),
            whole.replaceFirst("\\(left out\\)", "another"),
            whole.substring(0, whole.length() - 100),
            String.join("\n", lines.subList(0, lines.size() - 1)),
            String.join("\n", swapped))) {
      assertThat(admin.fails(5, "audit", "prune", write(damaged))).contains("does not verify");
    }
    assertThat(trail.records(GATEWAY)).hasSize(before);
  }

  @Test
  void onlyAnAdministratorPrunesAndOnlyWhatTheServerGaveOutInItsOrder() throws IOException {
    trail.manyOpens(1100);
    Path archive = archive();
    ArchivePart last = partsOf(archive).getLast();
    PartStatement real = last.verify(OrganisationId.parse(organisation));
    var forged = new SignedPart(real.sign(SigningKey.generate()), last.signed().certificate());
    long first = trail.records(GATEWAY).getFirst().number();

    trail.clinic().as("auditor").fails(3, "audit", "prune", archive);
    trail.clinic().as("nurse").fails(3, "audit", "archive", "-o", disk.resolve("theirs"));
    assertThat(prune("/gateway", forged)).isEqualTo(422);
    assertThat(prune("/gateway", last.signed())).isEqualTo(409);
    assertThat(prune("/authority", last.signed())).isEqualTo(409);
    assertThat(trail.records(GATEWAY).getFirst().number()).isEqualTo(first);
    assertThat(admin.fails(2, "audit", "archive", "-o", archive)).contains("exists");
  }

  @Test
  void aHoldStopsPruningOnBothSidesUntilItIsLifted() throws IOException {
    String name = trail.putAndOpen();
    var hold = new HoldRequest(name, null, null, "the suit about " + name);
    String id =
        trail
            .clinic()
            .call("admin", "/gateway/holds")
            .post(hold)
            .json()
            .at("/holds/0/id")
            .asString();
    Path archive = archive();

    assertThat(archive).content().contains("hold-placed").doesNotContain(name);
    assertThat(admin.fails(3, "audit", "prune", archive)).contains("on hold");
    assertThat(prune("/authority", partsOf(archive).getFirst().signed())).isEqualTo(403);

    trail.clinic().call("admin", "/gateway/holds/" + id).send("DELETE", BodyPublishers.noBody());
    admin.ok("audit", "prune", archive);
  }

  @Test
  void aFormerRecoveryKeyIsStillToldOfOnceItsRecordsArePruned() throws IOException {
    admin.ok("recovery", "set", X25519Identity.generate().recipient());
    String name = trail.putAndOpen();
    admin.ok("recovery", "clear");

    pruned();

    assertThat(admin.ok("explain", "--file", name).err()).contains("recovery key");
  }

  @Test
  void pruningGoesOnWhereItWasCutOff() throws IOException {
    trail.manyOpens(1100);
    Path archive = archive();
    ArchivePart first =
        partsOf(archive).stream()
            .filter(part -> part.records().getFirst().side() == GATEWAY)
            .findFirst()
            .orElseThrow();
    assertThat(prune("/gateway", first.signed())).isEqualTo(204);
    trail.verify("--archive", archive);

    admin.ok("audit", "prune", archive);
    admin.ok("audit", "prune", archive);

    assertThat(trail.records(GATEWAY)).noneMatch(record -> record.event().is(AuditKind.OPEN));
  }

  @Test
  void aCutWithoutAPruningIsDamage() throws Exception {
    trail.putAndOpen();
    pruned();
    trail.putAndOpen();
    SignedCheckpoint signed = admin.client().audit().verify(null).gateway();
    AuditRecord last = trail.records(GATEWAY).getLast();
    trail.putAndOpen();
    String cut = "delete from audit_record where record_number <= " + last.number();
    String claim =
        "; update audit_start set record_number = %d, hash = %s, signed = %s"
            .formatted(
                last.number(), OwnTrail.literal(last.hash()), OwnTrail.literal(signed.signed()));

    assertThat(trail.damageBy(cut)).contains("is missing");
    assertThat(trail.damageBy(cut + claim)).contains("no record tells of pruning them");
  }

  @Test
  void anErasureMayListRecordsThatAreThenPruned() throws IOException {
    String name = trail.putAndOpen();
    Path archive = archive();
    trail.blank(GATEWAY, name);

    admin.ok("audit", "prune", archive);

    assertThat(trail.verify()).contains("took names out of 2");
    trail.verify("--archive", archive);
  }

  @Test
  void aRevocationThatIsPrunedIsNotAppliedAgainOverALaterGrant() throws Exception {
    admin.ok("members", "grant", "leaver", "nurse");
    admin.ok("members", "revoke", "leaver", "nurse");
    AuditRecord revoked = trail.recordsWith(AUTHORITY, "role-revoked").getLast();
    admin.ok("members", "grant", "leaver", "nurse");
    pruned();

    var logged = new Revocations(Revocation.in(revoked.time(), revoked.event()).stream().toList());
    trail.sql(
        AUTHORITY,
        "insert into operator_order (id, placed, kind, argument) values ('%s', current_timestamp, 'reapply', '%s')"
            .formatted(Ids.random(), new String(Json.write(logged), StandardCharsets.UTF_8)));
    trail.clinic().node(AUTHORITY).runTimer(HeartbeatBean.class);

    assertThat(trail.clinic().node(AUTHORITY).database(AUTHORITY).rows("operator_order").toString())
        .contains("applied again");
    assertThat(admin.ok("members", "list", "nurse").text()).contains("leaver");
  }

  @Test
  @DisabledIfSystemProperty(named = "postgres", matches = "true")
  void eitherSideCanBePutBackToBeforeAPruningAndIsArchivedAgain() throws Exception {
    try (OwnTrail own = OwnTrail.of(Organisation.inTwoZones("clinic", "nurse"))) {
      Shell theirs = own.clinic().admin();
      for (Side side : List.of(GATEWAY, AUTHORITY)) {
        own.putAndOpen();
        own.verify("--accept-restores");
        Database.Snapshot backup = own.clinic().node(side).database(side).snapshot();
        own.putAndOpen();
        if (side == GATEWAY) {
          // By this change its authority finds that it was put back.
          theirs.ok("roles", "add", "matron");
        }
        theirs.ok("audit", "archive", "-o", disk.resolve(side + "-before"));
        theirs.ok("audit", "prune", disk.resolve(side + "-before"));
        own.verify("--accept-restores");

        own.clinic().node(side).putBack(side, backup);
        own.clinic().node(AUTHORITY).runTimer(HeartbeatBean.class);
        own.putAndOpen();

        Path after = disk.resolve(side + "-after");
        theirs.ok("audit", "archive", "-o", after);
        theirs.ok("audit", "prune", after);
        assertThat(own.verify("--accept-restores", "--archive", after)).contains("intact");
      }
    }
  }

  private Path archive(Object... options) {
    Path file = disk.resolve(Ids.random());
    Stream<Object> line = Stream.of("audit", "archive", "-o", file);
    trail.clinic().as("auditor").ok(Stream.concat(line, Stream.of(options)).toArray());
    return file;
  }

  private Path pruned() {
    Path archive = archive();
    admin.ok("audit", "prune", archive);
    return archive;
  }

  /** Lets time pass, since a checkpoint's has whole seconds, and returns a moment in between. */
  private static Instant later() {
    Instant between = trail.clinic().clock().instant().plusSeconds(1);
    trail.clinic().clock().advance(Duration.ofSeconds(3));
    return between;
  }

  private Path write(String text) throws IOException {
    return Files.writeString(disk.resolve(Ids.random()), text);
  }

  private static int prune(String side, SignedPart part) {
    return trail.clinic().call("admin", side + "/audit/prunings").post(part).status();
  }

  private static Object[] with(Path saved, Path... archives) {
    return Stream.concat(
            Stream.of("--checkpoint=" + saved), Stream.of(archives).map(one -> "--archive=" + one))
        .toArray();
  }

  private static List<ArchivePart> partsOf(Path archive) throws IOException {
    return Files.readAllLines(archive).stream()
        .skip(1)
        .map(line -> Json.read(line.getBytes(StandardCharsets.UTF_8), ArchivePart.class))
        .toList();
  }
}
