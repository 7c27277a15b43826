package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.Fetched;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.api.wire.files.WholeUpload;
import org.roleseal.api.wire.files.WholeUploads;
import org.roleseal.client.Access;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Step;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.profile.ProfileStore;
import org.roleseal.client.session.Session;
import org.roleseal.client.signin.SignIn;
import org.roleseal.client.spaces.Folder;
import org.roleseal.client.spaces.OpenSpace;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.client.transfer.Meter;
import org.roleseal.client.transfer.SourceFile;
import org.roleseal.client.writing.SealedVersion;
import org.roleseal.client.writing.SpaceWriter;
import org.roleseal.client.writing.Uploader;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Position;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import tools.jackson.databind.JsonNode;

/** Many small files travel in few requests, and each still stands or falls by itself. */
class SmallFilesTest extends InSpace {
  private static final int COUNT = 40;

  /** A run has at most eight threads, each with one batch of so few files. */
  private static final int MOST_BATCHES = 8;

  private final String own = "small-" + Ids.random();
  @TempDir private Path tree;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFolderTakesFewRequestsAndEveryWriteAndOpenIsOnRecord(boolean inSpace) throws IOException {
    Map<String, String> files = fill("one");
    String name = inSpace ? trial : own;
    Instant start = Instant.now();

    try (Liar gateway = hospital.wiretap().admitLiar()) {
      store(name);
      assertThat(stored(name)).isEqualTo(files);

      for (String route : List.of("/uploads/whole", "/files/fetches")) {
        assertThat(asked(gateway, route)).as(route).isBetween(1L, (long) MOST_BATCHES);
      }
      assertThat(gateway.requests()).noneMatch(one -> one.matches(".*/(commit|header|payload)"));
    }
    assertThat(Collections.frequency(kinds(hospital, start), "write")).isEqualTo(COUNT);
    assertThat(Collections.frequency(kinds(hospital, start), "open")).isEqualTo(COUNT);

    files = fill("two");
    store(name);
    assertThat(stored(name)).isEqualTo(files);
    assertThat(get(nurse, name + "/deep/1", 1)).isEqualTo("one1");
    assertThat(owner.ok("quota", "--json").json().path("uploading").asLong()).isZero();
  }

  @Test
  void emptyAndLargeFilesGoAlong() throws IOException {
    Trees.write(tree, "", "empty");
    Trees.write(tree, "x".repeat(SmallFiles.MAX_SIZE), "largest-small");
    Trees.write(tree, "x".repeat(SmallFiles.MAX_SIZE + 1), "smallest-large");

    store(own);

    assertThat(stored(own)).isEqualTo(Trees.read(tree));
  }

  @Test
  void aPartnerIsSearchedOnceForAFileOrAFolder() throws IOException {
    Map<String, String> files = fill("one");
    owner.ok("put", "-r", tree, "--as", own, "--to", "nurse", "--to", PARTNER);
    put(own + "-large", "x".repeat(3 << 20), "nurse", PARTNER);

    try (Liar origin = hospital.wiretap().admitLiar()) {
      researcher.ok("get", own + "-large", "-o", folder.resolve("large"));
      assertThat(asked(origin, "/files/search")).isOne();

      origin.beHonest();
      researcher.ok("get", "-r", own, "-o", folder.resolve("copy"));
      assertThat(asked(origin, "/files/search")).isOne();
      assertThat(asked(origin, "/header") + asked(origin, "/payload")).isZero();
    }
    assertThat(Trees.read(folder.resolve("copy"))).isEqualTo(files);
  }

  @Test
  void aFetchGivesEachVersionOnlyAsItsOwnRoutesWould() throws IOException {
    List<JsonNode> files =
        List.of(
            put(own + "/open", "one", "nurse", PARTNER),
            put(own + "/hidden", "two", "surgeon", "institute/dean"),
            put(own + "/recalled", "three", "nurse", PARTNER),
            put(own + "/removed", "four", "nurse", PARTNER));
    owner.ok("recall", own + "/recalled");
    owner.ok("rm", own + "/removed");
    researcher.ok("ls", own + "/");
    var request =
        new Fetch(
            files.stream().map(one -> new Fetch.VersionId(one.path("id").asString(), 1)).toList(),
            true);
    String route = "/gateway/files/fetches?origin=" + files.getFirst().path("originId").asString();

    for (Organisation at : List.of(hospital, institute)) {
      Instant start = Instant.now();
      String reader = at.equals(hospital) ? "nurse" : "researcher";
      assertThat(at.call(reader, route).post(request).as(Fetched.class).versions())
          .extracting(
              one -> List.of(one.header() != null, one.payload() != null, one.refusal() != null))
          .containsExactly(
              List.of(true, true, false),
              List.of(false, false, true),
              List.of(true, false, false),
              List.of(false, false, true));
      assertThat(kinds(at, start)).containsExactly("refusal", "refusal");
    }
    var tooMany =
        new Fetch(
            Collections.nCopies(SmallFiles.MAX_COUNT + 1, request.versions().getFirst()), true);
    assertThat(hospital.call("nurse", route).post(tooMany).status()).isEqualTo(413);
  }

  @Test
  void aDamagedOrLostObjectFailsOnlyItsOwnFile() throws IOException {
    fill("one");
    store(own);
    Path damaged = store.payload(sealed(own + "/0"));
    Path lost = store.payload(sealed(own + "/2"));
    byte[] whole = Files.readAllBytes(damaged);
    Files.write(damaged, new byte[whole.length]);
    Path away = Files.move(lost, folder.resolve("away"));

    Shell.Result result = nurse.run("get", "-r", own, "-o", folder.resolve("copy"), "--json");

    Files.write(damaged, whole);
    Files.move(away, lost);
    assertThat(result.exit()).isEqualTo(5);
    assertThat(Trees.names(result, "failed", own)).containsExactly("0", "2");
    assertThat(Trees.read(folder.resolve("copy"))).hasSize(COUNT - 2);
  }

  @Test
  void aBadOrOvertakenVersionHoldsUpNoOtherAndLeavesNoObject() throws IOException {
    Session session =
        changing(
            sent ->
                switch (sent.name().substring(own.length())) {
                  case "/damaged" ->
                      new WholeUpload(sent.name(), sent.seed(), Bytes.random(40), sent.commit());
                  case "/misnamed" ->
                      new WholeUpload("..", sent.seed(), sent.payload(), sent.commit());
                  default -> sent;
                });
    List<SealedVersion> batch = seal(session, "damaged", "good", "overtaken", "misnamed");
    put(own + "/overtaken", "quicker", "nurse");
    int objects = store.objects(".payload").size();
    Instant start = Instant.now();

    List<Step<FileInfo>> outcomes = SealedVersion.storeAll(session, batch);

    assertThat(kinds(hospital, start)).containsExactly("write", "refusal", "refusal");
    assertThatThrownBy(outcomes.get(0)::run).isInstanceOf(RolesealException.Damaged.class);
    assertThat(outcomes.get(1).run().version()).isOne();
    assertThat(outcomes.get(2).run().version()).isEqualTo(2);
    assertThatThrownBy(outcomes.get(3)::run).isInstanceOf(RolesealException.Invalid.class);
    assertThat(get(nurse, own + "/overtaken", 2)).isEqualTo("overtaken");
    assertThat(store.objects(".payload")).hasSize(objects + 2);
  }

  @Test
  void aBatchThatIsSentAgainStoresNothingTwice() throws IOException {
    Session session = changing(sent -> sent);
    List<SealedVersion> batch = seal(session, "a", "b");
    FileInfo first = SealedVersion.storeAll(session, batch).getLast().run();
    int objects = store.objects(".payload").size();
    Instant start = Instant.now();

    assertThat(SealedVersion.storeAll(session, batch).getLast().run()).isEqualTo(first);

    assertThat(store.objects(".payload")).hasSize(objects);
    assertThat(kinds(hospital, start)).isEmpty();
  }

  @Test
  void aWriterCannotPickANewFilesId() throws IOException {
    List<WholeUpload> heard = new ArrayList<>();
    Session session =
        changing(
            sent -> {
              heard.add(sent);
              return new WholeUpload(sent.name(), null, sent.payload(), sent.commit());
            });

    FileInfo stored = SealedVersion.storeAll(session, seal(session, "a")).getFirst().run();

    assertThat(stored.id()).isNotEqualTo(heard.getFirst().commit().fileId());
  }

  @Test
  void aNameThatAColleagueTookInASpaceFailsAlone() throws IOException {
    owner.ok("mkdir", trial);
    Session session = changing(sent -> sent);
    OpenSpace open = OpenSpace.at(session, SpacePath.parse(trial));
    Folder top = open.tree().folder(SpacePath.parse(trial));
    var writer = new SpaceWriter(session, open);
    List<SealedVersion> batch = new ArrayList<>();
    for (String name : List.of("taken", "free", "FREE")) {
      batch.add(
          writer
              .seal(
                  top,
                  Position.newFile(open.id(), top.id()),
                  new Attributes(name, Instant.EPOCH, false),
                  SourceFile.at(text(name)),
                  Meter.of(Progress.NONE))
              .orElseThrow());
    }
    director.ok("put", text("theirs"), "--as", trial + "/taken");

    List<Step<FileInfo>> outcomes = SealedVersion.storeAll(session, batch);

    outcomes.get(1).run();
    for (int lost : List.of(0, 2)) {
      assertThatThrownBy(outcomes.get(lost)::run).hasMessageContaining("in the meantime");
    }
    assertThat(stored(trial)).isEqualTo(Map.of("taken", "theirs", "free", "free"));
  }

  @Test
  void thoseThatFitTheQuotaAreStored() throws IOException {
    String small = newSpace();
    hospital.admin().client().spaces().setQuota(small, 10_000L);
    for (int number = 0; number < COUNT; number++) {
      Trees.write(tree, "x".repeat(968), "f" + number);
    }

    Shell.Result result = owner.run("put", "-r", tree, "--as", "/" + small + "/all", "--json");

    assertThat(result.json().path("files")).hasSize(10);
    assertThat(result.json().path("failed")).hasSize(COUNT - 10);
    assertThat(result.err()).contains("quota");
  }

  @Test
  void aBatchWhoseAnswerIsLostIsNamedAsFailedAndFoundByTheNextRun() throws IOException {
    fill("one");
    Object[] put = {"put", "-r", tree, "--as", own, "--to", "nurse", "--json"};
    try (Liar gateway = hospital.wiretap().admitLiar()) {
      gateway.refuse("/uploads/whole", Fault.UNREACHABLE.problem("The line is down."));
      Shell.Result cut = owner.run(put);
      assertThat(cut.exit()).isEqualTo(6);
      assertThat(cut.json().path("files")).isEmpty();
      assertThat(cut.json().path("failed").size() + cut.json().path("notTried").size())
          .isEqualTo(COUNT);
    }

    Shell.Result again = owner.ok(put);

    assertThat(again.json().path("unchanged")).isNotEmpty();
    assertThat(owner.ok("ls", own + "/", "--json").json().findValuesAsString("version"))
        .hasSize(COUNT)
        .containsOnly("1");
  }

  private Map<String, String> fill(String content) throws IOException {
    for (int number = 0; number < COUNT; number++) {
      Trees.write(tree, content + number, (number % 2 == 0 ? "" : "deep/") + number);
    }
    return Trees.read(tree);
  }

  private void store(String name) {
    if (name.startsWith("/")) {
      owner.ok("put", "-r", tree, "--as", name);
    } else {
      owner.ok("put", "-r", tree, "--as", name, "--to", "nurse");
    }
  }

  private List<SealedVersion> seal(Session session, String... names) throws IOException {
    List<SealedVersion> all = new ArrayList<>();
    for (String name : names) {
      all.add(
          new Uploader(session, own + "/" + name, Access.to("nurse"))
              .seal(null, SourceFile.at(text(name)), Meter.of(Progress.NONE))
              .orElseThrow());
    }
    return all;
  }

  /** The owner's session, whose batches are changed on their way out. */
  private static Session changing(UnaryOperator<WholeUpload> change) throws IOException {
    ProfileStore profile = ProfileStore.at(owner.home(), owner.profile());
    Session real = SignIn.session(profile, owner.client().account(), InstantSource.system());
    InvocationHandler handler =
        (_, method, arguments) -> {
          if (arguments != null && arguments[0] instanceof WholeUploads batch) {
            arguments[0] =
                new WholeUploads(batch.space(), batch.files().stream().map(change).toList());
          }
          try {
            return method.invoke(real.gateway(), arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    var gateway =
        (GatewayPort)
            Proxy.newProxyInstance(
                GatewayPort.class.getClassLoader(), new Class<?>[] {GatewayPort.class}, handler);
    return Session.of(profile, real.account(), real.authority(), gateway, real.clock());
  }

  private static long asked(Liar gateway, String ending) {
    return gateway.requests().stream().filter(one -> one.endsWith(ending)).count();
  }

  private static List<String> kinds(Organisation at, Instant since) {
    return at.call("auditor", "/gateway/audit?since=" + since)
        .get()
        .json()
        .path("items")
        .valueStream()
        .map(one -> one.at("/event/kind").asString())
        .filter(Set.of("write", "open", "refusal")::contains)
        .toList();
  }
}
