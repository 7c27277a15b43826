package org.roleseal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Recipient;

/** Whatever is done to a whole age file, it gives the content that was sealed, or none. */
public final class FileTarget {
  private static final byte[] CONTENT = Fixture.content(40, 0);

  private FileTarget() {}

  static List<byte[]> seeds() throws IOException {
    byte[] classical = sealedTo(Fixture.RECOVERY.recipient());
    return List.of(
        classical,
        ArmorTarget.armor(classical).getBytes(UTF_8),
        sealedTo(Fixture.HYBRID.recipient()));
  }

  private static byte[] sealedTo(Recipient recipient) throws IOException {
    var file = new ByteArrayOutputStream();
    Age.encrypt(List.of(recipient), new ByteArrayInputStream(CONTENT), file);
    return file.toByteArray();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    var released = new ByteArrayOutputStream();
    try (InputStream content =
        Age.decrypt(List.of(Fixture.RECOVERY, Fixture.HYBRID), new ByteArrayInputStream(input))) {
      content.transferTo(released);
      assertThat(released.toByteArray()).isEqualTo(CONTENT);
    } catch (AgeException e) {
      assertThat(released.toByteArray()).isEqualTo(Arrays.copyOf(CONTENT, released.size()));
    }
  }
}
