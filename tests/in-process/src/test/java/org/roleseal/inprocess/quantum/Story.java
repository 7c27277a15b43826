package org.roleseal.inprocess.quantum;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.authority.HeartbeatBean;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.keycloak.Accounts;

/**
 * Two generations in the life of a hospital and its partner, each in two zones, with all of it on
 * record. A file's content is its name, and each person has the role of their name.
 *
 * <pre>
 * hospital   director > surgeon > nurse      anaesthetist > nurse      finance, lab, archive, porter
 * institute  dean > researcher               clerk
 * </pre>
 */
final class Story implements AutoCloseable {
  private static final List<String> STAFF =
      List.of("director", "surgeon", "anaesthetist", "porter", "locum", "intern");
  private static final List<String> SCHOLARS = List.of("dean", "researcher", "clerk");
  private static final String[] WARD = {"nurse", "institute/researcher"};

  final Recording recording = new Recording();
  final Organisation hospital = start("hospital", STAFF);
  final Organisation institute = start("institute", SCHOLARS);
  final ClassicalSecrets classical = new ClassicalSecrets();
  final List<String> files = new ArrayList<>();

  /** The hospital's gateway's secrets at the end of the first generation. */
  final Set<Bytes> firstGatewaySecrets;

  private final Path folder = Scratch.newFolder("story");

  Story() throws IOException, SQLException {
    setUp();
    openSome();
    cutEdges();
    revoke();
    firstGatewaySecrets = Theft.ofGateway(hospital);
    takeStock();
    hospital.startGeneration();
    institute.startGeneration();
    carryOn();
    takeStock();
    for (String person : everyone()) {
      classical.add(as(person));
    }
  }

  static List<String> everyone() {
    return Stream.concat(STAFF.stream(), SCHOLARS.stream()).toList();
  }

  Shell as(String person) {
    // However slowly the test runs, the gateways have a lease.
    Stream.of(hospital, institute)
        .forEach(one -> one.node(Side.AUTHORITY).runTimer(HeartbeatBean.class));
    return (SCHOLARS.contains(person) ? institute : hospital).as(person);
  }

  Set<Bytes> devicesOf(String... people) throws IOException {
    Set<Bytes> secrets = new HashSet<>();
    for (String person : people) {
      secrets.addAll(Theft.ofDevice(as(person)));
    }
    return secrets;
  }

  @Override
  public void close() throws SQLException, IOException {
    try (institute) {
      hospital.close();
    }
  }

  private void setUp() throws IOException {
    hospital.addHeldRole("director");
    hospital.addHeldRole("surgeon", "director");
    hospital.addHeldRole("anaesthetist");
    hospital.addHeldRole("porter");
    hospital.admin().ok("roles", "add", "nurse", "--senior=surgeon", "--senior=anaesthetist");
    Stream.of("finance", "lab", "archive").forEach(x -> hospital.admin().ok("roles", "add", x));
    institute.addHeldRole("dean");
    institute.addHeldRole("researcher", "dean");
    institute.addHeldRole("clerk");
    hospital.agreeWith(institute);
    // A device gets its seeds only once it is enrolled, and these must have had their chance.
    Stream.of("surgeon", "anaesthetist", "porter", "researcher", "clerk").forEach(this::as);
  }

  private void openSome() throws IOException {
    put("director", "opened-at-home", WARD);
    put("director", "opened-at-partner", WARD);
    put("director", "unopened", WARD);
    put("director", "accounts", "finance");
    put("director", "rota", "nurse");
    put("surgeon", "surgeons-notes", "nurse");
    opens("surgeon", "opened-at-home");
    opens("researcher", "opened-at-partner");
    isRefused("porter", "unopened");
    isRefused("clerk", "unopened");

    put("director", "recalled", WARD);
    Path copy = sealedCopy("recalled");
    as("director").ok("recall", "recalled", "--yes");
    as("researcher").fails(3, "decrypt", copy);
    as("surgeon").fails(3, "decrypt", copy);

    // This role is newer than the file, which is therefore refreshed.
    hospital.addHeldRole("locum");
    hospital.admin().ok("roles", "link", "locum", "nurse");
    opens("locum", "rota");
  }

  private void cutEdges() throws IOException {
    hospital.admin().ok("roles", "link", "surgeon", "lab");
    hospital.admin().ok("roles", "unlink", "surgeon", "lab", "--yes");
    hospital.admin().ok("roles", "link", "lab", "archive");
    hospital.admin().ok("roles", "unlink", "anaesthetist", "nurse", "--yes");
    put("director", "lab-after-cut", "lab");
    put("director", "archive-after-cut", "archive");
    put("director", "ward-after-cut", "nurse");
    isRefused("surgeon", "lab-after-cut");
    isRefused("anaesthetist", "ward-after-cut");
  }

  private void revoke() throws IOException, SQLException {
    takeStock();
    hospital.admin().ok("members", "revoke", "surgeon", "surgeon", "--yes");
    institute.admin().ok("members", "revoke", "researcher", "researcher", "--yes");
    put("director", "after-revocation", WARD);
    isRefused("surgeon", "after-revocation");
    isRefused("researcher", "after-revocation");
  }

  /** The second generation. */
  private void carryOn() throws IOException, SQLException {
    hospital.clients().grant("intern", "nurse");
    // A login fetches this generation's mark key, so that the new files have marks too.
    as("director").login(hospital.url(), "director", Accounts.PASSWORD);
    put("director", "new-opened", WARD);
    put("director", "new-unopened", WARD);
    put("director", "new-lab", "lab");
    opens("locum", "new-opened");
    opens("dean", "new-opened");
    // Each of these is refreshed for the new generation, in its reader's organisation.
    opens("director", "opened-at-home");
    opens("dean", "unopened");
    Stream.of("surgeon", "anaesthetist", "porter", "researcher", "clerk")
        .forEach(person -> isRefused(person, "new-unopened"));

    takeStock();
    hospital.admin().ok("users", "revoke", "locum", "--yes");
    isRefused("locum", "new-unopened");
  }

  private void put(String writer, String name, String... roles) throws IOException {
    List<Object> words =
        new ArrayList<>(List.of("put", Files.writeString(folder.resolve(name), name)));
    Stream.of(roles).forEach(role -> words.add("--to=" + role));
    as(writer).ok(words.toArray());
    files.add(name);
  }

  private void opens(String reader, String name) {
    assertThat(as(reader).ok("get", name, "-o-").text()).isEqualTo(name);
  }

  /** With a copy, so that the request gets as far as the open, which a listing would not. */
  private void isRefused(String reader, String name) {
    as(reader).fails(3, "decrypt", sealedCopy(name));
  }

  private Path sealedCopy(String name) {
    Path copy = folder.resolve(name + ".age");
    as("director").ok("get", name, "--sealed", "-o", copy, "--yes");
    return copy;
  }

  private void takeStock() throws IOException, SQLException {
    recording.copyPublicZones();
    classical.add(hospital).add(institute);
  }

  private Organisation start(String name, List<String> people) throws IOException {
    return recording.start(Organisation.inTwoZones(name, people.toArray(String[]::new)));
  }
}
