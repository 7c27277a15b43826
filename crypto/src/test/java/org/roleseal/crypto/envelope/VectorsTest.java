package org.roleseal.crypto.envelope;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;

/** The age authors' conformance vectors (C2SP/CCTV), from folders beside the checkout. */
class VectorsTest {
  private static final Path SHARED =
      Path.of(System.getProperty("basedir", "."), "..", "..", "shared");

  @TestFactory
  Stream<DynamicTest> everyVectorEndsAsItSays() throws IOException {
    return testsIn(SHARED.resolve("age-vectors"));
  }

  @TestFactory
  Stream<DynamicTest> everyHybridVectorEndsAsItSays() throws IOException {
    return testsIn(SHARED.resolve("age-hybrid-vectors"));
  }

  private static Stream<DynamicTest> testsIn(Path folder) throws IOException {
    assumeTrue(Files.isDirectory(folder), "There are no vectors at " + folder);
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> vectors =
          listing.filter(path -> !path.getFileName().toString().startsWith(".")).sorted().toList();
      assertThat(vectors).isNotEmpty();
      return vectors.stream()
          .map(
              path ->
                  DynamicTest.dynamicTest(
                      path.getFileName().toString(), () -> check(Vector.read(path))));
    }
  }

  private static void check(Vector vector) throws IOException, NoSuchAlgorithmException {
    var identities = vector.values("identity").stream().map(Identity::parse).toList();
    var released = new ByteArrayOutputStream();
    String outcome = "success";
    try (InputStream plaintext = Age.decrypt(identities, vector.file())) {
      plaintext.transferTo(released);
    } catch (AgeException e) {
      outcome =
          switch (e.kind()) {
            case HEADER -> "header failure";
            case NO_MATCH -> "no match";
            case HMAC -> "HMAC failure";
            case PAYLOAD -> "payload failure";
            case ARMOR -> "armor failure";
          };
    }
    assertThat(vector.values("expect")).containsExactly(outcome);
    if (vector.values("payload").isEmpty()) {
      assertThat(released.size()).isZero();
    } else {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(released.toByteArray());
      assertThat(vector.values("payload")).containsExactly(HexFormat.of().formatHex(hash));
    }
    if (outcome.equals("success")) {
      checkHeaderIsWrittenTheSame(vector);
    }
  }

  private static void checkHeaderIsWrittenTheSame(Vector vector) throws IOException {
    Header header = Header.read(Armor.decodeIfArmored(vector.file()));
    var key =
        FileKey.of(Secret.owning(HexFormat.of().parseHex(vector.values("file key").getFirst())));
    assertThat(Header.of(header.stanzas(), key).encode()).isEqualTo(header.encode());
  }

  private record Vector(List<String> fields, Bytes content) {
    static Vector read(Path path) throws IOException {
      byte[] bytes = Files.readAllBytes(path);
      String text = new String(bytes, ISO_8859_1);
      int gap = text.indexOf("\n\n");
      return new Vector(
          text.substring(0, gap).lines().toList(), Bytes.of(bytes, gap + 2, bytes.length));
    }

    List<String> values(String key) {
      return fields.stream()
          .filter(line -> line.startsWith(key + ": "))
          .map(line -> line.substring(key.length() + 2))
          .toList();
    }

    InputStream file() {
      var stored = new ByteArrayInputStream(content.toArray());
      return values("compressed").isEmpty() ? stored : new InflaterInputStream(stored);
    }
  }
}
