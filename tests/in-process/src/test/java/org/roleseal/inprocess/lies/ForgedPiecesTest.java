package org.roleseal.inprocess.lies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.Fault;
import org.roleseal.client.Plaintext;
import org.roleseal.client.Progress;
import org.roleseal.client.RolesealException;
import org.roleseal.client.StoredFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.envelope.Payload;
import org.roleseal.crypto.envelope.PayloadDigest;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;

/** Every way of reading, before a gateway to which a reader has given the file key. */
class ForgedPiecesTest {
  private static final int MIB = 1 << 20;
  private static final int CHUNK = Payload.CHUNK_LENGTH;
  private static final byte[] CONTENT = WholeFiles.random(4 * MIB + 100);
  private static final String NOT_SIGNED = "not what its writer signed";

  private static Organisation hospital;
  private static Shell owner;
  private static Shell reader;
  private static Shell partner;
  private static Liar liar;

  private final String top = Scratch.uniqueName("pieces");
  private final String name = top + "/scan";
  private Path stored;
  private Bytes sealedCopy;
  @TempDir private Path folder;

  @BeforeAll
  static void admitTheLiar() throws IOException {
    Partnership both = Partnership.shared();
    hospital = both.hospital;
    owner = hospital.as("surgeon");
    reader = hospital.as("director");
    partner = both.institute.as("dean");
    liar = hospital.wiretap().admitLiar();
  }

  @AfterAll
  static void sendItAway() throws IOException {
    liar.close();
  }

  @AfterEach
  void mend() {
    liar.beHonest();
    owner.ok("rm", name);
  }

  /** The second of these sizes fills its only piece. */
  @ParameterizedTest
  @CsvSource({"0, 0", "1048304, 0", "1048305, 1", "4194404, 1"})
  void anHonestReadAsksForThePayloadOnceAndForLeavesOnlyIfItNeedsThem(int size, int leaves)
      throws IOException {
    put(size);
    for (Shell one : List.of(reader, partner)) {
      liar.beHonest();
      assertThat(one.ok("get", name, "-o-").out()).isEqualTo(Bytes.of(CONTENT, 0, size));
      assertThat(List.of(asked("/leaves"), asked("/payload"))).containsExactly(leaves, 1);
    }
  }

  /** Chunk 31 lies across two pieces, and chunk 64 is the last. */
  @ParameterizedTest
  @ValueSource(ints = {0, 31, 40, 64})
  void aChunkThatIsSealedUnderTheRightKeyIsNeverReleased(int chunk) throws IOException {
    put(CONTENT.length);
    forge(CONTENT.length, chunk * CHUNK);
    assertNothingForgedIsReleased(reader, chunk * CHUNK, NOT_SIGNED);
    assertNothingForgedIsReleased(partner, chunk * CHUNK, NOT_SIGNED);
  }

  @Test
  void aFileOfOnePieceIsVerifiedBeforeItsFirstByte() throws IOException {
    put(3 * CHUNK);
    forge(3 * CHUNK, 2 * CHUNK);
    assertNothingForgedIsReleased(reader, 0, NOT_SIGNED);
    assertNothingForgedIsReleased(partner, 0, NOT_SIGNED);
  }

  @Test
  void theOtherPiecesOfAForgedFileStillOpenAndAreTheWriters() throws IOException {
    put(CONTENT.length);
    forge(CONTENT.length, 40 * CHUNK);
    StoredFiles files = partner.client().files();
    FileInfo file = files.find(name);
    try (Plaintext range = files.open(file, 3 * MIB + CHUNK, Long.MAX_VALUE)) {
      assertThat(Bytes.of(range.readAllBytes()))
          .isEqualTo(Bytes.of(CONTENT, 3 * MIB + CHUNK, CONTENT.length));
      assertThat(range.contentSigned()).isTrue();
    }
    try (SeekableByteChannel channel = files.channel(file)) {
      ByteBuffer buffer = ByteBuffer.allocate(10);
      assertThatThrownBy(() -> channel.position(40 * CHUNK).read(buffer))
          .hasMessageContaining(NOT_SIGNED);
      channel.position(7).read(buffer);
      assertThat(buffer.array()).isEqualTo(Arrays.copyOfRange(CONTENT, 7, 17));
    }
  }

  @Test
  void leavesThatAreNotTheSignedOnesReleaseNothing() throws IOException {
    put(CONTENT.length);
    byte[] another = leavesOf(Files.readAllBytes(stored));
    put(CONTENT.length);
    byte[] matching = leavesOf(forge(CONTENT.length, 0));
    for (UnaryOperator<byte[]> lie :
        List.<UnaryOperator<byte[]>>of(
            _ -> matching,
            _ -> another,
            truth -> Arrays.copyOf(truth, truth.length - 1),
            truth -> Arrays.copyOf(truth, truth.length - PayloadDigest.HASH_LENGTH),
            truth -> Arrays.copyOf(truth, truth.length + PayloadDigest.HASH_LENGTH),
            _ -> new byte[0])) {
      liar.beHonest();
      liar.change("/leaves", lie);
      assertNothingForgedIsReleased(reader, 0, "checksums");
      assertThat(partner.fails(5, "get", name, "-o-")).contains("checksums");
      assertThat(asked("/payload")).isZero();
    }
    liar.neverEnd("/leaves", truth -> truth, "more");
    assertThat(reader.fails(1, "get", name, "-o-")).contains("too long");
  }

  @Test
  void leavesMayComeOneAtATime() throws IOException {
    put(CONTENT.length);
    liar.change("/leaves", truth -> Arrays.copyOf(truth, PayloadDigest.HASH_LENGTH));
    assertThat(partner.ok("get", name, "-o-").out()).isEqualTo(Bytes.of(CONTENT));
    assertThat(asked("/leaves")).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, CHUNK, 2 * MIB, 4 * MIB + 99, Long.MAX_VALUE})
  void aListedSizeThatIsNotTheSignedOneOpensNoChannel(long size) throws IOException {
    put(CONTENT.length);
    liar.edit("/files", "/items/0", entry -> entry.put("size", size));
    StoredFiles files = reader.client().files();
    assertThatThrownBy(() -> files.channel(files.find(name)).close())
        .isInstanceOf(RolesealException.Damaged.class);
  }

  @Test
  void aForgedChunkIsNotSealedUnderANewKey() throws IOException {
    put(CONTENT.length);
    forge(CONTENT.length, 40 * CHUNK);
    assertThat(owner.fails(5, "share", name, "--to", "nurse", "--rekey")).contains(NOT_SIGNED);
    assertThat(liar.requests()).noneMatch(one -> one.contains("/parts/"));
  }

  @Test
  void aResumedDownloadVerifiesWhatItHoldsAndWhatItFetches() throws IOException {
    put(CONTENT.length);
    byte[] honest = Files.readAllBytes(stored);
    Path target = folder.resolve("out");

    cutOffAfter(2 * MIB, target);
    forge(CONTENT.length, 60 * CHUNK);
    assertThat(reader.fails(5, "get", name, "-o", target)).contains(NOT_SIGNED);
    assertThat(folder).isEmptyDirectory();

    Files.write(stored, honest);
    cutOffAfter(2 * MIB, target);
    forge(CONTENT.length, 0);
    reader.ok("get", name, "-o", target);
    assertThat(Bytes.of(Files.readAllBytes(target)))
        .as("the first piece is not fetched again")
        .isEqualTo(Bytes.of(CONTENT));

    Files.write(stored, honest);
    Files.delete(target);
    Path draft = cutOffAfter(2 * MIB, target);
    byte[] changed = Files.readAllBytes(draft);
    changed[MIB] ^= 1;
    Files.write(draft, changed);
    reader.ok("get", name, "-o", target);
    assertThat(Bytes.of(Files.readAllBytes(target))).isEqualTo(Bytes.of(CONTENT));
  }

  @Test
  void aPartnerThatServesNoLeavesIsNamedAndItsSmallFilesStillOpen() throws IOException {
    put(CONTENT.length);
    put(CHUNK);
    liar.refuse(
        "/leaves",
        Fault.NOT_FOUND.problem(
            "There is no such route: check the address against /api/v1/openapi.json."));
    assertThat(partner.fails(2, "get", name, "--version", 1, "-o-"))
        .contains("hospital", "release 1", "upgrade");
    assertThat(asked("/payload")).isZero();
    assertThat(partner.ok("get", name, "-o-").out()).isEqualTo(Bytes.of(CONTENT, 0, CHUNK));
  }

  /** Each way fails, having given at most the true content before the forged byte. */
  private void assertNothingForgedIsReleased(Shell shell, int forgedAt, String cause)
      throws IOException {
    assertThat(shell.fails(5, "get", name, "-o", folder.resolve("out"))).contains(cause);
    assertThat(folder).isEmptyDirectory();
    Path tree = Scratch.newFolder("tree");
    assertThat(shell.run("get", "-r", top, "-o", tree).exit()).isEqualTo(5);
    assertThat(tree).isEmptyDirectory();

    Shell.Result piped = shell.run("get", name, "-o-");
    assertFailsAfterTrueStart(piped, Bytes.of(CONTENT, 0, forgedAt), cause);
    Shell.Result range = shell.run("get", name, "--range", forgedAt + "-" + forgedAt, "-o-");
    assertFailsAfterTrueStart(range, Bytes.EMPTY, cause);
    assertFailsAfterTrueStart(shell.run("get", name, "--sealed", "-o-"), sealedCopy, cause);

    StoredFiles files = shell.client().files();
    ByteBuffer buffer = ByteBuffer.allocate(10);
    assertThatThrownBy(
            () -> {
              try (SeekableByteChannel channel = files.channel(files.find(name))) {
                channel.position(forgedAt).read(buffer);
              }
            })
        .isInstanceOf(RolesealException.Damaged.class)
        .hasMessageContaining(cause);
    assertThat(buffer.array()).containsOnly(0);
  }

  private static void assertFailsAfterTrueStart(Shell.Result result, Bytes truth, String cause) {
    assertThat(result.exit()).as(result.err()).isEqualTo(5);
    assertThat(result.err()).contains(cause);
    assertThat(result.out().length()).isLessThanOrEqualTo(truth.length());
    assertThat(result.out()).isEqualTo(Bytes.of(truth.toArray(), 0, result.out().length()));
  }

  /** Ends a download as a lost connection does, and returns its partial file. */
  private Path cutOffAfter(long length, Path target) throws IOException {
    StoredFiles files = reader.client().files();
    Progress interrupting =
        new Progress() {
          private long moved;

          @Override
          public void moved(long bytes) {
            moved += bytes;
            if (moved > length) {
              Thread.currentThread().interrupt();
            }
          }
        };
    assertThatThrownBy(() -> files.download(files.find(name), target, interrupting))
        .isInstanceOf(IOException.class);
    assertThat(Thread.interrupted()).isTrue();
    try (Stream<Path> left = Files.list(folder)) {
      return left.findAny().orElseThrow();
    }
  }

  private void put(int size) throws IOException {
    WholeFiles.put(
        owner.client(), name, Arrays.copyOf(CONTENT, size), "nurse", "institute/researcher");
    sealedCopy = Bytes.of(WholeFiles.sealedCopy(owner.client(), name));
    stored = hospital.store().payload(sealedCopy);
    liar.beHonest();
  }

  /** Changes one byte of the content in the store, so that every chunk still opens. */
  private byte[] forge(int size, int position) throws IOException {
    InputStream original = new ByteArrayInputStream(sealedCopy.toArray());
    Header header = Header.read(original);
    Bytes nonce = Bytes.of(original.readNBytes(Payload.NONCE_LENGTH));
    byte[] content = Arrays.copyOf(CONTENT, size);
    content[position] ^= 1;
    var forged = new ByteArrayOutputStream();
    try (FileKey key = FileKey.of(reader.client().stanzas().unwrap(header.stanzas()).fileKey())) {
      Payload.seal(key, nonce, new ByteArrayInputStream(content), forged);
    }
    Files.write(stored, forged.toByteArray());
    return forged.toByteArray();
  }

  private static byte[] leavesOf(byte[] payload) {
    PayloadDigest digest = new PayloadDigest();
    digest.update(payload, 0, payload.length);
    return digest.leaves().toArray();
  }

  private static int asked(String ending) {
    return (int) liar.requests().stream().filter(request -> request.endsWith(ending)).count();
  }
}
