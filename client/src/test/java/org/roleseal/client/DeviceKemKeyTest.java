package org.roleseal.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.OpenResponse;
import org.roleseal.api.wire.files.SignedJointKey;
import org.roleseal.api.wire.people.DeviceKemKey;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.Enrolment;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.client.port.GatewayPort;
import org.roleseal.client.session.Device;
import org.roleseal.crypto.device.SignedKemKey;
import org.roleseal.crypto.postquantum.KemPublicKey;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** How a device that release 1 enrolled comes by its post-quantum key. */
class DeviceKemKeyTest {
  private static final String ASKED = "The gateway was asked.";
  private static final OpenResponse.Result REFUSAL =
      new OpenResponse.Result(null, null, Fault.NOT_ALLOWED.problem(ASKED));
  private static final Ports.Answer CONFLICT =
      _ -> {
        throw new RolesealException.Conflict("This device has another key.");
      };

  private final Signer authority = new Signer();
  private final Account account = authority.account("alice", "https://unused.invalid");
  private final Map<String, Ports.Answer> answers = new HashMap<>();
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final List<KemPublicKey> sent = new CopyOnWriteArrayList<>();

  @TempDir Path home;
  private Device device;
  private DeviceKeys issued;
  private Roleseal client;

  @BeforeEach
  void enrolAsRelease1Did() throws IOException {
    Profile profile = Profile.of(home, "work");
    AuthorityPort port = Ports.of(AuthorityPort.class, answers, calls);
    GatewayPort gateway = Ports.of(GatewayPort.class, answers, calls);
    client = Roleseal.on(profile, account, port, gateway, InstantSource.system());
    device = new Device(profile.store(), account, port);
    issued = authority.issue(device.storedOrNew(), account);
    device.keep(device.stored(), issued);
    var document = (ObjectNode) JsonMapper.shared().readTree(document());
    JsonMapper.shared().writeValue(document(), document.put("format", 1).without("kemKey"));

    var board = authority.board(1, Instant.now().plusSeconds(3600));
    answers.put("jointKey", _ -> new SignedJointKey(board, List.of()));
    answers.put("kemKeys", _ -> authority.kemKeys());
    answers.put("setKemKey", this::accept);
    answers.put("open", _ -> new OpenResponse(List.of(REFUSAL)));
  }

  @Test
  void itSendsOneKeyAtItsFirstUseAndAnOpenThenTakesOneRequest() throws IOException {
    byte[] file = seal();
    assertThat(calls).containsExactlyInAnyOrder("setKemKey", "jointKey", "kemKeys");

    assertThat(callsToOpen(file, ASKED)).containsExactly("open");
    assertThat(client.deviceId()).isEqualTo(issued.deviceId());
    assertThat(JsonMapper.shared().readTree(document()).path("format").asInt()).isEqualTo(2);
  }

  @Test
  void withItsAuthorityAwayItStillSealsAndSendsTheSameKeyLater() throws IOException {
    answers.put(
        "setKemKey",
        arguments -> {
          accept(arguments);
          return Ports.UNREACHABLE.to(arguments);
        });
    byte[] file = seal();
    answers.put("jointKey", Ports.UNREACHABLE);
    assertThat(seal()).isNotEmpty();
    assertThat(callsToOpen(file, "cannot be reached")).containsExactly("setKemKey");

    answers.put("setKemKey", this::accept);
    assertThat(callsToOpen(file, ASKED)).containsExactly("setKemKey", "open");
    assertThat(sent).hasSize(3).containsOnly(sent.getFirst());
  }

  @Test
  void threadsThatStartTogetherPickOneKey() throws InterruptedException {
    Callable<KemPublicKey> use = () -> device.withKeys().kemKeyPair().publicKey();
    try (var threads = Executors.newFixedThreadPool(8)) {
      assertThat(threads.invokeAll(Stream.generate(() -> use).limit(8).toList()))
          .extracting(Future::resultNow)
          .containsOnly(sent.getFirst());
    }
  }

  @Test
  void aGatewayThatLacksTheKeyHasItSentOnceMore() throws IOException {
    byte[] file = seal();
    var results = new ArrayList<>(List.of(OpenResponse.Result.NEEDS_KEM_KEY, REFUSAL));
    answers.put("open", _ -> new OpenResponse(List.of(results.removeFirst())));
    assertThat(callsToOpen(file, ASKED)).containsExactly("open", "setKemKey", "open");

    answers.put("open", _ -> new OpenResponse(List.of(OpenResponse.Result.NEEDS_KEM_KEY)));
    assertThat(callsToOpen(file, "try again")).containsExactly("open", "setKemKey", "open");
  }

  @Test
  void aProfileWithAnotherKeyIsToldToLogInWhichMakesANewDevice() throws IOException {
    answers.put("setKemKey", CONFLICT);
    answers.put("deviceKeys", _ -> issued);
    assertThat(callsToOpen(seal(), "log in again")).containsExactly("setKemKey");
    assertThat(client.memberships()).isEmpty();

    answers.put(
        "enrol",
        arguments ->
            device.stored().id().equals(issued.deviceId())
                ? CONFLICT.to(arguments)
                : new Enrolment(null, authority.issue(device.stored(), account)));
    client.enrol();
    assertThat(client.deviceId()).isNotEqualTo(issued.deviceId());
    assertThat(callsToOpen(seal(), ASKED)).containsExactly("open");
  }

  /** The key that arrives must be the one that is on disk by then. */
  private DeviceKeys accept(Object[] arguments) throws IOException {
    Device.Stored saved = device.stored();
    KemPublicKey key =
        SignedKemKey.verify(
            ((DeviceKemKey) arguments[1]).signed(),
            saved.identity().signingKey().verifyingKey(),
            new SignedKemKey.Holder(authority.id, account.userId(), (String) arguments[0]));
    assertThat(key).isEqualTo(saved.kemKeyPair().publicKey());
    sent.add(key);
    return issued;
  }

  private byte[] seal() throws IOException {
    var file = new ByteArrayOutputStream();
    client.encrypt(Access.to("nurse"), new ByteArrayInputStream(new byte[3]), file);
    return file.toByteArray();
  }

  private List<String> callsToOpen(byte[] file, String refusal) {
    calls.clear();
    assertThatThrownBy(() -> client.decrypt(new ByteArrayInputStream(file)))
        .isInstanceOf(RolesealException.class)
        .hasMessageContaining(refusal);
    return List.copyOf(calls);
  }

  private Path document() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("profiles/work"))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("device-"))
          .findAny()
          .orElseThrow();
    }
  }
}
