package org.roleseal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.files.Upload;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.Enrolment;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.session.Device;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.stanza.RoleStanza;

/** The real client on ports in memory, with a gateway that answers as each test tells it to. */
class PortsTest {
  private static final Instant NOW = Instant.parse("2020-02-03T04:05:06Z");
  private static final String UPLOAD = Ids.random();
  private static final String FILE = Ids.random();

  private final Signer authority = new Signer();
  private final Map<String, Ports.Answer> answers = new HashMap<>();
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final Account account = authority.account("alice", "https://unused.invalid");

  @TempDir Path home;
  private Roleseal client;

  @BeforeEach
  void enrol() throws IOException {
    Profile profile = Profile.of(home, "work");
    AuthorityPort port = port(AuthorityPort.class);
    DeviceKeys keys =
        authority.issue(new Device(profile.store(), account, port).storedOrNew(), account);
    answers.put("enrol", _ -> new Enrolment(null, keys));
    answers.put(
        "jointKey", _ -> new SignedJointKey(authority.board(1, NOW.plusSeconds(60)), List.of()));
    answers.put("kemKeys", _ -> authority.kemKeys());
    answers.put("beginUpload", _ -> new Upload(UPLOAD, "a", FILE, 1, 1 << 20, 0));
    answers.put("sendPart", _ -> null);
    answers.put("commit", _ -> file("a", 1));
    answers.put("abortUpload", _ -> null);
    client = Roleseal.on(profile, account, port, port(GatewayPort.class), InstantSource.fixed(NOW));
    client.enrol();
    calls.clear();
  }

  @Test
  void aPathInPlaceOfASpacesNameReachesNoServer() {
    assertThatThrownBy(() -> client.spaces().show("/study/patients"))
        .isInstanceOf(RolesealException.Invalid.class)
        .hasMessageContaining("whole space");
    assertThatThrownBy(() -> client.spaces().create("study/patients/"))
        .isInstanceOf(RolesealException.Invalid.class);

    assertThat(calls).isEmpty();
  }

  @Test
  void aHeaderIsDatedByTheClientsClock() throws IOException {
    List<Commit> commits = new ArrayList<>();
    answers.put(
        "commit",
        arguments -> {
          commits.add((Commit) arguments[1]);
          return file("a", 1);
        });

    assertThat(put().id()).isEqualTo(FILE);

    assertThat(calls).containsExactly("jointKey", "kemKeys", "beginUpload", "sendPart", "commit");
    RoleStanza stanza = RoleStanza.in(Header.parse(commits.getFirst().header())).orElseThrow();
    assertThat(stanza.contents().written()).isEqualTo(NOW);
  }

  static Stream<Arguments> impossibleUploads() {
    return Stream.of(
        arguments(new Upload(UPLOAD, "b", FILE, 1, 1 << 20, 0), "another name"),
        arguments(new Upload(UPLOAD, "a", "../x", 1, 1 << 20, 0), "an id that no file"),
        arguments(new Upload(UPLOAD, "a", FILE, 0, 1 << 20, 0), "a version that no file"),
        arguments(new Upload(UPLOAD, "a", FILE, 1, 0, 0), "parts of 0 bytes"),
        arguments(new Upload(UPLOAD, "a", FILE, 1, (64 << 20) + 1, 0), "cannot send"));
  }

  @ParameterizedTest
  @MethodSource("impossibleUploads")
  void anUploadThatCannotBeRightIsGivenUpBeforeAnyPartIsSent(Upload upload, String cause) {
    answers.put("beginUpload", _ -> upload);
    assertThatThrownBy(this::put).isInstanceOf(RolesealException.class).hasMessageContaining(cause);
    assertThat(calls).containsExactly("jointKey", "kemKeys", "beginUpload", "abortUpload");
  }

  @Test
  void aVersionNumberThatWasUsedIsRefused() throws IOException {
    put();
    assertThatThrownBy(this::put)
        .isInstanceOf(RolesealException.Damaged.class)
        .hasMessageContaining("has gone back");
  }

  @Test
  void aCommitThatIsAnsweredWithAnotherFileFails() {
    answers.put("commit", _ -> file("b", 1));
    assertThatThrownBy(this::put)
        .isInstanceOf(RolesealException.Damaged.class)
        .hasMessageContaining("another file");
  }

  @Test
  void versionsOutOfOrderAreRefused() {
    answers.put("filesNamed", _ -> new FileListing(List.of(file("a", 2)), List.of()));
    answers.put("versionsWithId", _ -> List.of(file("a", 2), file("a", 1)));
    assertThatThrownBy(() -> client.versions().list("a"))
        .isInstanceOf(RolesealException.Damaged.class)
        .hasMessageContaining("out of order");
  }

  private FileInfo put() throws IOException {
    return client.files().put("a", Access.to("nurse"), new ByteArrayInputStream(new byte[3]));
  }

  private FileInfo file(String name, long version) {
    return new FileInfo(
        FILE,
        name,
        account.organisation(),
        account.organisationId(),
        account.user(),
        account.userId(),
        version,
        3,
        NOW,
        null,
        List.of("nurse"),
        false,
        false,
        false,
        null,
        null,
        null);
  }

  private <T> T port(Class<T> type) {
    return Ports.of(type, answers, calls);
  }
}
