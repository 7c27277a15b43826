package org.roleseal.ear.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Stanza;
import org.roleseal.crypto.envelope.Bech32;
import org.roleseal.crypto.envelope.StanzaChannel;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.crypto.stanza.RoleRecipient;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ear.fixture.Distribution;
import org.roleseal.ear.fixture.Partnership;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.fixture.HybridAge;
import org.roleseal.fixture.Shell;

/** Stock age with the packaged plugin, across two organisations. */
class AgePluginIT {
  private static final String OPEN = "age -d -j roleseal \"$1\"";
  private static final String SEAL = "printf secret | age -o \"$@\"";

  private final Distribution age = Distribution.shared();
  private final Partnership.Member hospital = Partnership.shared().hospital;
  private final Partnership.Member institute = Partnership.shared().institute;
  private final Shell surgeon = hospital.as("surgeon");
  private final Path folder = Stage.newFolder("age");
  private final Path sealed = folder.resolve("sealed.age");

  AgePluginIT() throws IOException {}

  @Test
  void ageSealsToRolesOfTwoOrganisationsAndOnlyTheirHoldersOpen() throws IOException {
    age.ok(surgeon, SEAL + " -r \"$(roleseal recipient surgeon institute/researcher)\"", sealed);

    assertThat(age.ok(institute.as("dean"), OPEN, sealed)).isEqualTo("secret");
    assertThat(hospital.as("director").ok("decrypt", sealed).text()).isEqualTo("secret");
    String refusal = hospital.as("nurse").fails(3, "decrypt", sealed).strip();
    assertThat(age.fails(hospital.as("nurse"), OPEN, sealed))
        .contains(refusal, "no identity matched");
  }

  @Test
  void ageOpensASealedCopyOfAStoredFile() throws IOException {
    surgeon.ok(
        "put", Files.writeString(folder.resolve("for-age.txt"), "stored"), "--to", "surgeon");
    surgeon.ok("get", "for-age.txt", "--sealed", "-o", sealed);
    surgeon.ok("rm", "for-age.txt");
    assertThat(age.ok(hospital.as("director"), OPEN, sealed)).isEqualTo("stored");
  }

  @Test
  void recipientsThatAgeWrapsToOneByOneAllOpenTheFile() throws IOException {
    Path key = folder.resolve("key.txt");
    // An age that knows hybrid keys takes no other kind beside roles, and Debian's knows none.
    String keygen = "age-keygen -pq -o \"$1\" || age-keygen -o \"$1\"; age-keygen -y \"$1\"";
    String own = age.ok(surgeon, keygen, key).strip();
    age.ok(
        surgeon,
        SEAL,
        sealed,
        "-a",
        "-r",
        recipient("finance"),
        "-r",
        own,
        "-r",
        recipient("surgeon"));

    assertThat(age.ok(surgeon, OPEN, sealed)).isEqualTo("secret");
    assertThat(surgeon.ok("decrypt", sealed).text()).isEqualTo("secret");
    assertThat(hospital.as("finance").ok("decrypt", sealed).text()).isEqualTo("secret");
    assertThat(surgeon.ok("decrypt", sealed, "-i", key).text()).isEqualTo("secret");
    assertThat(surgeon.ok("inspect", sealed).text()).contains("finance, surgeon");
    hospital.as("nurse").fails(3, "decrypt", sealed);
    assertThat(
            age.ok(
                hospital.as("nurse"),
                OPEN.replace("-j roleseal", "-j roleseal -i \"$2\""),
                sealed,
                key))
        .isEqualTo("secret");
  }

  @Test
  void ageOfHybridKeysJoinsRolesWithAHybridKeyAndWithNoClassicalOne() throws IOException {
    String hybridAge = "PATH='" + HybridAge.program().getParent() + "':$PATH; ";
    Path key = folder.resolve("hybrid.key");
    String own = surgeon.ok("keygen", "-o", key).text().strip();
    assertThat(age.ok(surgeon, hybridAge + "age-keygen -y \"$1\"", key)).isEqualTo(own + "\n");
    age.ok(surgeon, hybridAge + SEAL, sealed, "-r", recipient("surgeon"), "-r", own);

    assertThat(age.ok(surgeon, hybridAge + OPEN, sealed)).isEqualTo("secret");
    assertThat(age.ok(surgeon, hybridAge + "age -d -i \"$2\" \"$1\"", sealed, key))
        .isEqualTo("secret");
    assertThat(age.ok(surgeon, OPEN, sealed)).isEqualTo("secret");
    assertThat(surgeon.ok("decrypt", sealed).text()).isEqualTo("secret");
    assertThat(surgeon.ok("decrypt", sealed, "-i", key).text()).isEqualTo("secret");

    Object classical = X25519Identity.generate().recipient();
    Path mixed = folder.resolve("mixed.age");
    assertThat(
            age.fails(
                surgeon, hybridAge + SEAL, mixed, "-r", recipient("surgeon"), "-r", classical))
        .contains("incompatible recipients");
  }

  @Test
  void oneRunJoinsItsRecipientsAndServesSeveralFiles() throws IOException {
    List<Bytes> keys = List.of(Bytes.random(16), Bytes.random(16));
    List<Stanza> wrapped =
        exchange(
            "recipient-v1",
            command("add-recipient", recipient("finance")),
            new Stanza("wrap-file-key", List.of(), keys.getFirst()),
            command("some-grease", "x"),
            command("add-recipient", recipient("surgeon", "institute/dean")),
            new Stanza("wrap-file-key", List.of(), keys.getLast()),
            command("extension-labels"));
    assertThat(wrapped)
        .extracting(AgePluginIT::line)
        .containsExactly(
            "labels postquantum", "recipient-stanza 0 roleseal", "recipient-stanza 1 roleseal");
    assertThat(new RoleRecipient(RoleStanza.verify(wrapped.getLast().body()).capsule().policy()))
        .hasToString(recipient("finance", "surgeon", "institute/dean"));

    List<Stanza> opened =
        exchange(
            "identity-v1",
            wrapped.get(1),
            command("add-identity", Bech32.encode("AGE-PLUGIN-ROLESEAL-", new byte[0])),
            command("recipient-stanza", "1", "other"),
            wrapped.get(2));
    assertThat(opened).extracting(AgePluginIT::line).containsExactly("file-key 0", "file-key 1");
    assertThat(opened).extracting(Stanza::body).isEqualTo(keys);
  }

  @Test
  void aRecipientIsNeverTakenForAnotherOrganisations() throws IOException {
    assertThat(age.fails(institute.as("dean"), SEAL, sealed, "-r", recipient("surgeon")))
        .contains("must also be sealed to a role of institute");

    String theirs = institute.as("dean").ok("recipient", "dean").text().strip();
    Set<RoleId> roles = RoleRecipient.parse(theirs).policy().roles().values().iterator().next();
    var stranger =
        new RoleRecipient(new Policy(Map.of(new OrganisationId(Bytes.random(32)), roles)));
    List<Stanza> answer =
        exchange(
            "recipient-v1",
            command("add-recipient", recipient("surgeon")),
            command("add-recipient", stranger.toString()),
            new Stanza("wrap-file-key", List.of(), Bytes.random(16)));
    assertThat(answer).extracting(AgePluginIT::line).containsExactly("error recipient 1");
    assertThat(new String(answer.getFirst().body().toArray(), UTF_8)).contains("no agreement");
  }

  @Test
  void ageShowsWhyNothingWasSealed() throws IOException {
    assertThat(age.fails(new Shell(folder, "absent"), SEAL, sealed, "-r", recipient("nurse")))
        .contains("'absent' is not signed in");
    assertThat(surgeon.fails(2, "recipient", "nurze")).contains("the nearest name is 'nurse'");
  }

  @Test
  void ageAsksForALockedProfilesPassphrase() throws IOException {
    Shell locked = new Shell(Stage.newFolder("locked"), surgeon.profile());
    age.ok(surgeon, "cp -R \"$ROLESEAL_HOME/profiles\" \"$1\"", locked.home());
    locked.with("ROLESEAL_PASSPHRASE", "correct horse").ok("devices", "lock");
    age.ok(
        locked,
        "export ROLESEAL_PASSPHRASE='correct horse'; "
            + SEAL
            + " -r \"$(roleseal recipient nurse)\"",
        sealed);

    String typing =
        "cd \"$1\"; echo \"$2\" | script -qec 'age -d -j roleseal -o opened sealed.age' /dev/null";
    assertThat(age.run(locked, typing, folder, "wrong horse").text())
        .contains("not the passphrase");
    assertThat(age.ok(locked, typing, folder, "correct horse"))
        .contains("Passphrase of the Roleseal profile 'surgeon'");
    assertThat(folder.resolve("opened")).hasContent("secret");
  }

  private String recipient(String... roles) {
    return surgeon
        .ok(Stream.concat(Stream.of("recipient"), Stream.of(roles)).toArray())
        .text()
        .strip();
  }

  /** Plays a client that, unlike stock age, gives one process all its work. */
  private List<Stanza> exchange(String machine, Stanza... commands) throws IOException {
    Path script = folder.resolve(machine);
    try (OutputStream out = Files.newOutputStream(script)) {
      var channel = new StanzaChannel(InputStream.nullInputStream(), out, 0);
      for (Stanza command : commands) {
        channel.write(command);
      }
      out.write(("-> done\n\n" + "-> ok\n\n".repeat(5)).getBytes(UTF_8));
    }
    byte[] sent =
        age.ok(surgeon, "age-plugin-roleseal --age-plugin=\"$1\" <\"$2\"", machine, script)
            .getBytes(UTF_8);
    var channel =
        new StanzaChannel(
            new ByteArrayInputStream(sent), OutputStream.nullOutputStream(), sent.length);
    List<Stanza> answers = new ArrayList<>();
    for (Stanza next = channel.read(); !next.type().equals("done"); next = channel.read()) {
      answers.add(next);
    }
    return answers;
  }

  private static Stanza command(String type, String... arguments) {
    return new Stanza(type, List.of(arguments), Bytes.EMPTY);
  }

  private static String line(Stanza stanza) {
    return (stanza.type() + " " + String.join(" ", stanza.arguments())).strip();
  }
}
