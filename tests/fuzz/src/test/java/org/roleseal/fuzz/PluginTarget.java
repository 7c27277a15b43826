package org.roleseal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roleseal.cli.plugin.AgePlugin;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.Bech32;
import org.roleseal.crypto.envelope.FileKey;
import org.roleseal.crypto.envelope.StanzaChannel;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.stanza.RoleRecipient;

/**
 * Whatever age sends, a plugin that nobody is signed in to answers with errors that it foresaw, and
 * with {@code done} unless age has gone.
 */
public final class PluginTarget {
  private static final List<String> MACHINES = List.of("recipient-v1", "identity-v1");
  private static final Map<String, String> NO_PROFILE =
      Map.of("ROLESEAL_HOME", Path.of("no-profile").toAbsolutePath().toString());

  private PluginTarget() {}

  static List<byte[]> seeds() throws IOException {
    var roles = new RoleRecipient(new Policy(Map.of(Fixture.HOME, Set.of(Fixture.NURSE))));
    Bytes stanza = Fixture.rest(StanzaTarget.seeds().getFirst());
    Stanza recipient = command("add-recipient " + roles, Bytes.EMPTY);
    Stanza identity =
        command("add-identity " + Bech32.encode("AGE-PLUGIN-ROLESEAL-", new byte[0]), Bytes.EMPTY);
    Stanza key = command("wrap-file-key", Bytes.of(Fixture.content(FileKey.LENGTH, 0)));
    return List.of(
        exchange(0, recipient, command("extension-labels", Bytes.EMPTY), key),
        exchange(0, recipient, identity, command("grease a b", Bytes.utf8("x")), key),
        exchange(1, identity, command("recipient-stanza 0 roleseal", stanza)),
        exchange(
            1,
            identity,
            command("recipient-stanza 0 X25519 c2hhcmU", key.body()),
            command("recipient-stanza 1 roleseal", key.body())));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    var out = new ByteArrayOutputStream();
    int exit =
        AgePlugin.run(
            List.of("--age-plugin=" + MACHINES.get(Fixture.choice(input, MACHINES.size()))),
            NO_PROFILE,
            new ByteArrayInputStream(Fixture.rest(input).toArray()),
            out,
            OutputStream.nullOutputStream());
    List<Stanza> answers = stanzas(out.toByteArray());
    assertThat(exit).isIn(0, 1);
    if (exit == 0) {
      assertThat(answers.removeLast().type()).isEqualTo("done");
    }
    for (Stanza answer : answers) {
      String sentence = new String(answer.body().toArray(), UTF_8);
      assertThat(answer.type() + " " + String.join(" ", answer.arguments()))
          .matches("error (internal|(recipient|identity|stanza \\d+) \\d+)");
      assertThat(sentence).doesNotContain("unexpected").isEqualTo(Names.printable(sentence));
    }
  }

  private static List<Stanza> stanzas(byte[] sent) throws IOException {
    assertThat(sent.length == 0 || sent[sent.length - 1] == '\n').isTrue();
    var channel =
        new StanzaChannel(
            new ByteArrayInputStream(sent), OutputStream.nullOutputStream(), sent.length + 1);
    List<Stanza> stanzas = new ArrayList<>();
    try {
      while (true) {
        stanzas.add(channel.read());
      }
    } catch (EOFException end) {
      return stanzas;
    }
  }

  private static byte[] exchange(int machine, Stanza... commands) throws IOException {
    var text = new ByteArrayOutputStream();
    var channel = new StanzaChannel(InputStream.nullInputStream(), text, 0);
    for (Stanza command : commands) {
      channel.write(command);
    }
    text.write("-> done\n\n-> ok\n\n-> ok\n\n".getBytes(UTF_8));
    return Fixture.choosing(machine, Bytes.of(text.toByteArray()));
  }

  private static Stanza command(String line, Bytes body) {
    List<String> words = List.of(line.split(" "));
    return new Stanza(words.getFirst(), words.subList(1, words.size()), body);
  }
}
