package org.roleseal.inprocess.lies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.files.FilePage;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;
import tools.jackson.databind.node.ObjectNode;

/** The real client, before a gateway that lies about files, their versions and their keys. */
class DishonestFilesTest {
  private static final int CHUNK = Payload.CHUNK_LENGTH + 16;
  private static final byte[] CONTENT = WholeFiles.random(3 * Payload.CHUNK_LENGTH + 100);

  /** A version, as the gateway holds it. */
  private record Stored(FileInfo file, Bytes header, Bytes payload) {}

  private static Organisation hospital;
  private static Shell owner;
  private static Shell reader;
  private static Liar liar;

  private final String name = Scratch.uniqueName("lies");
  @TempDir private Path folder;

  @BeforeAll
  static void admitTheLiar() throws IOException {
    hospital = Partnership.shared().hospital;
    owner = hospital.as("surgeon");
    reader = hospital.as("director");
    liar = hospital.wiretap().admitLiar();
  }

  @AfterAll
  static void itHasLearntNoSecret() throws IOException {
    liar.close();
    Haystack heard = new Haystack(hospital.wiretap().heard());
    for (DeviceFile device : List.of(DeviceFile.of(owner), DeviceFile.of(reader))) {
      assertThat(
              List.of(
                  device.u(),
                  device.keys().roleKeys().getFirst().key().reveal(),
                  Arrays.copyOf(CONTENT, 24)))
          .noneMatch(heard::contains);
    }
  }

  @AfterEach
  void mend() {
    liar.beHonest();
  }

  @Test
  void anotherFileOrVersionIsNeitherOpenedNorSharedNorRenamed() throws IOException {
    List<Stored> others = List.of(put(name + "-other"), put(name));
    Stored target = put(name);
    for (Stored other : others) {
      liar.change("/2/header", _ -> other.header().toArray());
      liar.change("/2/payload", _ -> other.payload().toArray());
      assertRefused(5, "another name or version");
      assertNotRewritten(5, "another name or version");
    }
    liar.beHonest();
    liar.change("/2/payload", _ -> others.getFirst().payload().toArray());
    assertRefused(5, "damaged");
    liar.change("/2/payload", _ -> target.payload().toArray());
    assertThat(reader.ok("get", name, "-o-").out()).isEqualTo(Bytes.of(CONTENT));
  }

  @Test
  void anotherFileInAListingIsNeitherOpenedNorShared() throws IOException {
    Stored other = put(name + "-other");
    Stored target = put(name);
    liar.answer("/files", page(other));
    assertRefused(5, "another file");
    assertNotRewritten(5, "another file");

    liar.beHonest();
    liar.edit("/files/versions", "/items/0", entry -> entry.put("name", other.file().name()));
    assertNotRewritten(2, "renamed or handed on");
    liar.answer("/files/versions", page(target, target));
    assertNotRewritten(5, "out of order");
  }

  @Test
  void anOldVersionPassesAsTheLatestOnlyOnADeviceThatHasSeenNoLaterOne() throws IOException {
    Stored first = put(name);
    put(name);
    reader.ok("get", name, "-o-");
    liar.answer("/files", page(first));
    liar.answer("/files/versions", page(first));
    assertRefused(5, "it was version 2");
    assertNotRewritten(5, "it was version 2");

    hospital.as("nurse").ok("get", name, "-o-");
    reader.ok("versions", name, "--forget");
    reader.ok("get", name, "-o-");
  }

  @Test
  void aRemovedFileComesBackOnlyOnTheAuthoritysWordForIt() throws IOException {
    Stored older = put(name);
    owner.ok("rm", name);
    Stored newer = put(name);
    owner.ok("rm", name);
    Bytes forAnother =
        owner.client().bin().restore(owner.client().bin().find(newer.file().id())).restoration();
    reader.ok("get", name, "-o-");

    liar.change("/header", _ -> older.header().toArray());
    liar.change("/payload", _ -> older.payload().toArray());
    liar.answer("/files", page(older));
    assertRefused(5, "an older file under that name");
    liar.edit(
        "/files",
        "/items/0",
        entry -> entry.put("id", older.file().id()).put("restoration", forAnother.toArray()));
    assertRefused(5, "an older file under that name");
  }

  @Test
  void aHeaderThatItsOwnerReplacedIsNotSignedAgain() throws IOException {
    Stored before = put(name);
    // A rename recalls nothing, so the gateway behind the liar still opens the old header.
    owner.ok("mv", name, name + "-away");
    owner.ok("mv", name + "-away", name);
    liar.change("/header", _ -> before.header().toArray());
    assertNotRewritten(5, "replaced or recalled");
  }

  @Test
  void aPayloadThatIsCutReorderedOrExtendedIsNeverWhole() throws IOException {
    put(name);
    for (UnaryOperator<byte[]> lie :
        List.<UnaryOperator<byte[]>>of(
            truth -> Arrays.copyOf(truth, Payload.NONCE_LENGTH + 2 * CHUNK),
            truth -> Arrays.copyOf(truth, truth.length - 1),
            truth -> Arrays.copyOf(truth, truth.length + 1),
            truth -> Arrays.copyOf(truth, 0),
            DishonestFilesTest::withTwoChunksSwapped)) {
      liar.change("/payload", lie);
      assertRefused(5, "");
    }
    liar.neverEnd("/payload", truth -> truth, "more");
    assertRefused(5, "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c1", "p", "q"})
  void anElementThatIsOneOrOutsideTheGroupOrNotCanonicalIsRefused(String field) throws IOException {
    put(name);
    Gt gt = Pairings.best().gt();
    byte[] outside = gt.encode().toArray();
    outside[outside.length - 1] ^= 1;
    byte[] unreduced = gt.encode().toArray();
    Arrays.fill(unreduced, 0, 48, (byte) 0xff);
    for (byte[] element :
        List.of(gt.over(gt).encode().toArray(), outside, unreduced, new byte[1])) {
      liar.edit("/opens", "/results/0/partial", partial -> partial.put(field, element));
      assertRefused(5, "element");
    }
    liar.edit("/opens", "/results/0/partial", partial -> partial.put(field, gt.encode().toArray()));
    assertRefused(5, "does not open");
  }

  @Test
  void anAnswerWithoutEndIsGivenUp() throws IOException {
    put(name);
    liar.neverEnd("/opens", _ -> new byte[] {'['}, " ");
    assertRefused(1, "too long");
    liar.neverEnd("/header", truth -> Arrays.copyOf(truth, 50), "A");
    assertRefused(1, "too long");
    List<String> padding = List.of("x".repeat(16 << 20));
    liar.change("/files", _ -> Json.write(new FilePage(List.of(), Ids.random(), padding)));
    assertThat(reader.fails(1, "ls", name)).contains("too long to hold");
    liar.answer("/files", new FilePage(List.of(), "again", List.of()));
    assertThat(reader.fails(1, "ls", name)).contains("circle");
  }

  @Test
  void nothingIsSentToAnUploadUnderAnotherNameOrAUsedVersion() throws IOException {
    put(name);
    Path source = Files.write(folder.resolve(name), CONTENT);
    for (Consumer<ObjectNode> lie :
        List.<Consumer<ObjectNode>>of(
            upload -> upload.put("name", "another"),
            upload -> upload.put("version", 1),
            upload -> upload.put("fileId", "../another"))) {
      liar.beHonest();
      liar.edit("/uploads", "", lie);
      owner.fails(5, "put", source, "--to", "nurse");
      assertThat(liar.requests()).noneMatch(request -> request.contains("/parts/"));
    }
  }

  /** A pipe gets no more than a true beginning, and a file nothing. */
  private void assertRefused(int exit, String cause) {
    assertThat(reader.fails(exit, "get", name, "-o", folder.resolve("out"))).contains(cause);
    assertThat(folder).isEmptyDirectory();
    Shell.Result piped = reader.run("get", name, "-o-");
    assertThat(piped.exit()).as(piped.err()).isEqualTo(exit);
    assertThat(piped.out()).isEqualTo(Bytes.of(CONTENT, 0, piped.out().length()));
  }

  private void assertNotRewritten(int exit, String cause) {
    int before = liar.requests().size();
    assertThat(owner.fails(exit, "share", name, "--to", "finance")).contains(cause);
    assertThat(owner.fails(exit, "mv", name, name + "-new")).contains(cause);
    assertThat(liar.requests().stream().skip(before))
        .noneMatch(request -> request.contains("/rewrites/"));
  }

  private static Stored put(String name) throws IOException {
    FileInfo file = WholeFiles.put(owner.client(), name, CONTENT, "nurse");
    var sealed = new ByteArrayInputStream(WholeFiles.sealedCopy(owner.client(), name));
    return new Stored(file, Header.read(sealed).encode(), Bytes.of(sealed.readAllBytes()));
  }

  private static FilePage page(Stored... versions) {
    return new FilePage(Stream.of(versions).map(Stored::file).toList(), null, List.of());
  }

  private static byte[] withTwoChunksSwapped(byte[] payload) {
    byte[] swapped = payload.clone();
    int second = Payload.NONCE_LENGTH + CHUNK;
    System.arraycopy(payload, second, swapped, second + CHUNK, CHUNK);
    System.arraycopy(payload, second + CHUNK, swapped, second, CHUNK);
    return swapped;
  }
}
