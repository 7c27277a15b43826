package org.roleseal.ear.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.roleseal.ear.fixture.Organisation.HOSPITAL;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.people.DeviceApproval;
import org.roleseal.api.wire.people.DeviceRevocation;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.Shell;

/** What is another's gets the very answer that is given for what does not exist. */
class OthersIdsIT {
  private static final String ABSENT = Ids.random();
  private static final SplitSite SITE = SplitSite.shared();
  private static Insider outsider;
  private static Insider abroad;
  private static Peers peers;

  /** All sealed to surgeons here alone: in place, in the bin, and recalled. */
  private static final List<FileInfo> FILES = new ArrayList<>();

  private static Bytes header;

  @BeforeAll
  static void write() throws IOException, SQLException {
    Shell owner = SITE.as("surgeon");
    for (String name : List.of("hidden/kept", "hidden/binned", "hidden/recalled")) {
      SplitSite.put(owner, name, "surgeon");
      FILES.add(owner.client().files().find(name));
    }
    header =
        Header.read(
                new ByteArrayInputStream(
                    owner.ok("get", "hidden/kept", "--sealed", "-o-").out().toArray()))
            .encode();
    owner.ok("rm", "hidden/binned");
    owner.ok("recall", "hidden/recalled");
    SITE.as("nurse");
    outsider = Insider.atHospital("nurse");
    abroad = Insider.atPartner("dean");
    peers = new Peers();
  }

  @Test
  void aFileOutOfSightIsAsOneThatIsNotThere() {
    for (FileInfo file : FILES) {
      assertSameAnswers(outsider::send, OthersIdsIT::aboutFile, file.id());
      assertSameAnswers(abroad::send, OthersIdsIT::aboutFile, file.id());
      assertSameAnswers(outsider::send, OthersIdsIT::aboutName, file.name());
      assertSameAnswers(abroad::send, OthersIdsIT::aboutName, file.name());
    }
  }

  @Test
  void soItIsForAPartnersGateway() {
    List<String> everyRole =
        Stream.of(outsider, abroad)
            .flatMap(
                user ->
                    user
                        .ok(Ask.of("GET /authority/roles"))
                        .json()
                        .findValuesAsString("id")
                        .stream())
            .toList();
    for (FileInfo file : FILES) {
      assertSameAnswers(
          peers::asPartner,
          id ->
              List.of(
                  Ask.of("GET /federation/files/" + id + "/versions/1/header"),
                  Ask.of("GET /federation/files/" + id + "/versions/1/payload"),
                  Ask.of("GET /federation/files/" + id + "/versions/1/leaves"),
                  Ask.of("POST /federation/files/search")
                      .with(
                          new FileSearch(
                              everyRole, new FileSelection(null, null, id, null, null, 9))),
                  Ask.of("POST /federation/files/search")
                      .with(
                          new FileSearch(
                              everyRole, new FileSelection(null, null, id, 1L, null, 9)))),
          file.id());
    }
  }

  @Test
  void noListingShowsIt() {
    for (String listing :
        List.of(
            "files",
            "files/own",
            "files/folder",
            "files/folder?path=hidden",
            "files/search?text=hidden&partners=true",
            "bin",
            "audit")) {
      for (Insider user : List.of(outsider, abroad)) {
        assertThat(user.ok(Ask.of("GET /gateway/" + listing)).body())
            .as(listing)
            .doesNotContain("hidden");
      }
    }
    assertThat(HOSPITAL.call(SITE.publicZone.url(), "surgeon", "/gateway/files").get().body())
        .contains("hidden/kept");
  }

  @Test
  void itsNameIsFreeForAnotherOwner() {
    Upload upload = outsider.upload("hidden/kept", Bytes.random(99));
    outsider.ok(Ask.of("DELETE /gateway/uploads/" + upload.id()));

    assertThat(upload.version()).isOne();
    assertThat(upload.fileId()).isNotEqualTo(FILES.getFirst().id());
  }

  @Test
  void anothersUploadOrDeviceIsAsOneThatIsNotThere() {
    Insider other = Insider.atHospital("surgeon");
    String upload = other.upload("hidden/unfinished", Bytes.random(99)).id();
    String device = other.keys().deviceId();

    assertSameAnswers(outsider::send, OthersIdsIT::aboutUpload, upload);
    assertSameAnswers(outsider::send, OthersIdsIT::aboutDevice, device);

    assertThat(other.ok(Ask.of("GET /gateway/uploads/" + upload)).as(Upload.class).parts()).isOne();
    assertThat(other.keys().roleKeys()).isNotEmpty();
    other.ok(Ask.of("DELETE /gateway/uploads/" + upload));
  }

  @Test
  void aCopyOfAHeaderDoesNotTellWhetherItsFileIsStillStored() throws IOException {
    Shell owner = SITE.as("surgeon");
    SplitSite.put(owner, "hidden/purged", "surgeon");
    byte[] copy = owner.ok("get", "hidden/purged", "--sealed", "-o-").out().toArray();
    Bytes stanza = Header.read(new ByteArrayInputStream(copy)).stanzas().getFirst().body();
    Ask recall = Ask.of("POST /gateway/recalls").with(new RecallRequest(stanza));
    String whileStored = outsider.send(recall).body();

    owner.ok("rm", "hidden/purged");
    owner.client().bin().purge(owner.client().bin().find("hidden/purged"));

    assertThat(outsider.send(recall).body()).isEqualTo(whileStored).contains("not-allowed");
  }

  private static List<Ask> aboutFile(String id) {
    String file = "/gateway/files/" + id;
    String origin = "?origin=" + outsider.home;
    return List.of(
        Ask.of("GET /gateway/files?id=" + id),
        Ask.of("GET /gateway/files/versions?id=" + id),
        Ask.of("GET /gateway/audit?file=" + id),
        Ask.of("GET " + file + "/versions/1/header" + origin),
        Ask.of("GET " + file + "/versions/1/payload" + origin),
        Ask.of("GET " + file + "/versions/1/leaves" + origin),
        Ask.of("GET " + file + "/versions/2/payload" + origin),
        Ask.of("DELETE " + file),
        Ask.of("PUT " + file + "/rewrites/" + Ids.random() + "/versions/1")
            .with(new Replacement(Bytes.EMPTY, header, null)),
        Ask.of("POST " + file + "/rewrites/" + Ids.random()).with(new Rewrite("mine")),
        Ask.of("POST /gateway/files/" + id + "/recall"),
        Ask.of("POST /gateway/bin/" + id + "/restore"),
        Ask.of("DELETE /gateway/bin/" + id));
  }

  private static List<Ask> aboutName(String name) {
    return Stream.of(
            "files?name=",
            "files?prefix=",
            "files/versions?name=",
            "files/search?partners=true&text=",
            "audit?file=")
        .map(query -> Ask.of("GET /gateway/" + query + name))
        .toList();
  }

  private static List<Ask> aboutUpload(String id) {
    String upload = "/gateway/uploads/" + id;
    return List.of(
        Ask.of("GET " + upload),
        Ask.of("PUT " + upload + "/parts/0").with(Ask.BINARY, Bytes.random(9)),
        Ask.of("POST " + upload + "/commit").with(new Commit(ABSENT, 1, ownHeader())),
        Ask.of("DELETE " + upload));
  }

  private static List<Ask> aboutDevice(String id) {
    return List.of(
        Ask.of("GET /authority/devices/" + id),
        Ask.of("GET /authority/devices/" + id + "/keys"),
        Ask.of("POST /authority/devices/approvals").with(new DeviceApproval(id, null)),
        Ask.of("POST /authority/devices/revocations").with(new DeviceRevocation(id)),
        Ask.of("POST /gateway/opens").with(new OpenRequest(id, List.of(), List.of(Bytes.EMPTY))));
  }

  private static Bytes ownHeader() {
    var stanza = new Stanza(RoleStanza.TYPE, List.of(), outsider.seal("nurse").body());
    return Header.of(List.of(stanza), FileKey.random()).encode();
  }

  private static void assertSameAnswers(
      Function<Ask, Call.Answer> caller, Function<String, List<Ask>> about, String real) {
    List<Ask> probes = about.apply(real);
    List<Ask> controls = about.apply(ABSENT);
    for (int i = 0; i < probes.size(); i++) {
      Call.Answer answer = caller.apply(probes.get(i));
      assertThat(answer.status()).as("%s: %s", probes.get(i), answer.body()).isIn(200, 403, 404);
      assertThat(seen(answer, real))
          .as("%s", probes.get(i))
          .isEqualTo(seen(caller.apply(controls.get(i)), ABSENT));
    }
  }

  /** All of an answer, but for where it repeats what was asked. */
  private static List<Object> seen(Call.Answer answer, String asked) {
    String body = answer.body().replace(asked, "?").replace(Ids.fingerprint(asked), "?");
    return List.of(answer.status(), Set.copyOf(answer.headers().map().keySet()), body);
  }
}
