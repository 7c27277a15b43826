package org.roleseal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.envelope.FinishableStream;
import org.roleseal.crypto.envelope.SavedText;

/** Armor has one spelling, but for its byte-order mark, its line ends and the space around it. */
public final class ArmorTarget {
  private ArmorTarget() {}

  static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int length : new int[] {0, 1, 47, 48, 98}) {
      String text = armor(Fixture.content(length, length));
      seeds.add(text.getBytes(UTF_8));
      for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
        seeds.add(("\uFEFF \n" + text.replace("\n", "\r\n") + "\t").getBytes(charset));
      }
    }
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    byte[] file;
    try {
      file = Armor.decoding(new ByteArrayInputStream(input)).readAllBytes();
    } catch (AgeException e) {
      assertThat(e.kind()).isEqualTo(AgeException.Kind.ARMOR);
      return;
    }
    String text =
        SavedText.decode(input).replace("\r\n", "\n").replaceAll("\\A[ \t\r\n]+|[ \t\r\n]+\\z", "");
    assertThat(text + "\n").isEqualTo(armor(file));
    assertThat(Armor.decodeIfArmored(new ByteArrayInputStream(input)).readAllBytes())
        .isEqualTo(file);
  }

  static String armor(byte[] file) throws IOException {
    var text = new ByteArrayOutputStream();
    try (FinishableStream armor = Armor.encoding(text)) {
      armor.write(file);
      armor.finish();
    }
    return text.toString(UTF_8);
  }
}
