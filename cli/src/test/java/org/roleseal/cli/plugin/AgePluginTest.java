package org.roleseal.cli.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.Bech32;
import org.roleseal.crypto.envelope.StanzaChannel;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.RoleRecipient;

/** The protocol's edges, which stock age never shows. No profile is signed in. */
class AgePluginTest {
  private static final String IDENTITY =
      "-> add-identity " + Bech32.encode("AGE-PLUGIN-ROLESEAL-", new byte[0]) + "\n\n";
  private static final String RECIPIENT =
      "-> add-recipient "
          + new RoleRecipient(
              new Policy(Map.of(new OrganisationId(Bytes.random(32)), Set.of(new RoleId(1)))))
          + "\n\n";
  private static final String KEY = "-> wrap-file-key\n" + "A".repeat(22) + "\n";
  private static final String GREASE = "-> x!-grease a b\n" + "A".repeat(64) + "\n\n";
  private static final String DONE = "-> done\n\n";
  private static final String OK = "-> ok\n\n";

  @TempDir Path home;

  @Test
  void greaseAndOtherStanzasAreIgnoredWithoutASignIn() throws IOException {
    String input =
        GREASE
            + IDENTITY
            + "-> recipient-stanza 0 X25519 abc\nAAAA\n"
            + GREASE
            + "-> recipient-stanza 1 other\n\n";
    assertThat(answers("identity-v1", input + DONE)).isEmpty();
  }

  @Test
  void everyBadRecipientAndIdentityIsNamedAndNothingIsWrapped() throws IOException {
    String later = Bech32.encode("age1roleseal", new byte[] {2});
    String input =
        RECIPIENT
            + "-> add-recipient age1roleseal1qqqq\n\n"
            + GREASE
            + KEY
            + IDENTITY
            + "-> add-recipient "
            + later
            + "\n\n";
    assertThat(answers("recipient-v1", input + DONE))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("error recipient 1: ").contains("mistyped"),
            line -> assertThat(line).startsWith("error recipient 2: ").contains("newer Roleseal"),
            line ->
                assertThat(line).startsWith("error identity 0: ").contains("roleseal recipient"));
  }

  @Test
  void aDamagedStanzaIsNamedByFileAndPlace() throws IOException {
    String input =
        IDENTITY
            + "-> recipient-stanza 0 other\n\n"
            + "-> recipient-stanza 0 roleseal\n"
            + "AAAA\n"
            + "-> recipient-stanza 3 roleseal extra\n\n"
            + "-> recipient-stanza 3 roleseal\n\n";
    assertThat(answers("identity-v1", input + DONE))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("error stanza 0 1: ").contains("damaged"),
            line -> assertThat(line).startsWith("error stanza 3 0: ").contains("no arguments"),
            line -> assertThat(line).startsWith("error stanza 3 1: ").contains("damaged"));
  }

  @Test
  void anUnknownIdentityStopsAllUnwrapping() throws IOException {
    String input =
        IDENTITY
            + "-> add-identity AGE-PLUGIN-OTHER-1QQQQ\n\n-> recipient-stanza 0 roleseal\nAAAA\n";
    assertThat(answers("identity-v1", input + DONE))
        .containsExactly(
            "error identity 1: This is not Roleseal's identity: use age -d -j roleseal.");
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource
  void aFailureIsOneSentence(String machine, String input, String cause) throws IOException {
    assertThat(answers(machine, input + DONE))
        .singleElement()
        .asString()
        .startsWith("error internal: ")
        .contains(cause)
        .doesNotContain("Exception");
  }

  static Stream<Arguments> aFailureIsOneSentence() {
    return Stream.of(
        Arguments.of("recipient-v1", RECIPIENT + KEY, "not signed in"),
        Arguments.of("recipient-v1", KEY, "at least one role"),
        Arguments.of("recipient-v1", RECIPIENT + "-> wrap-file-key\nAAAA\n", "16 bytes"),
        Arguments.of(
            "recipient-v1", RECIPIENT + KEY.repeat(PluginProtocol.MAX_FILES + 1), "1024 files"),
        Arguments.of(
            "recipient-v1", GREASE.repeat(PluginProtocol.MAX_COMMANDS + 1), "16384 commands"),
        Arguments.of(
            "identity-v1", "-> " + "a".repeat(PluginProtocol.MAX_MEBIBYTES << 20), "32 MiB"),
        Arguments.of("identity-v1", "hello\n", "not a command"),
        Arguments.of("identity-v1", "-> x\nAA==\n", "not a command"),
        Arguments.of("identity-v1", "-> recipient-stanza 0\n\n", "malformed"),
        Arguments.of("identity-v1", "-> recipient-stanza -1 x\n\n", "malformed"),
        Arguments.of(
            "identity-v1", "-> recipient-stanza 1 x\n\n-> recipient-stanza 0 x\n\n", "malformed"));
  }

  @Test
  void aRelativeHomeIsRefused() throws IOException {
    home = Path.of("relative");
    assertThat(answers("recipient-v1", RECIPIENT + KEY + DONE))
        .singleElement()
        .asString()
        .contains("absolute path");
  }

  @Test
  void anUnknownStateMachineOrAClientThatLeavesEndsItSilently() {
    var out = new ByteArrayOutputStream();
    assertThat(run("recipient-v2", DONE, out)).isEqualTo(2);
    assertThat(run("recipient-v1", RECIPIENT, out)).isEqualTo(1);
    assertThat(out.size()).isZero();
  }

  /** What the plugin sends before {@code done}, to a client that accepts everything. */
  private List<String> answers(String machine, String input) throws IOException {
    var out = new ByteArrayOutputStream();
    run(machine, input + OK.repeat(5), out);
    var channel = new StanzaChannel(new ByteArrayInputStream(out.toByteArray()), out, out.size());
    List<String> lines = new ArrayList<>();
    for (Stanza next = channel.read(); !next.type().equals("done"); next = channel.read()) {
      lines.add(
          next.type()
              + " "
              + String.join(" ", next.arguments())
              + ": "
              + new String(next.body().toArray(), UTF_8));
    }
    return lines;
  }

  private int run(String machine, String input, OutputStream out) {
    return AgePlugin.run(
        List.of("--age-plugin=" + machine),
        Map.of("ROLESEAL_HOME", home.toString()),
        new ByteArrayInputStream(input.getBytes(UTF_8)),
        out,
        OutputStream.nullOutputStream());
  }
}
