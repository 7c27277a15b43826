package org.roleseal.inprocess.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.ClockedClient;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveException;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.DriveOptions;
import org.roleseal.client.Profile;
import org.roleseal.client.Roleseal;
import org.roleseal.client.Spaces;
import org.roleseal.inprocess.Organisation;
import org.roleseal.inprocess.Partnership;
import org.roleseal.inprocess.Scratch;
import org.roleseal.inprocess.SettableClock;

/**
 * A fresh space for each test, which Alice and Bob edit. Their drives go by a clock that stands
 * still, so nothing is sent or asked again until a test says so.
 */
abstract class WithDrives {
  static final Duration LONG_ENOUGH = Duration.ofMinutes(1);

  static Organisation hospital;
  static Spaces spaces;
  static String alice;
  static String bob;

  final SettableClock clock = new SettableClock();
  final List<DriveNotice> log = new CopyOnWriteArrayList<>();
  private final List<Drive> opened = new ArrayList<>();
  String space;

  /** Alice's drive, and the space on it. */
  Drive drive;

  Path top;

  @BeforeAll
  static void hire() throws IOException {
    hospital = Partnership.shared().hospital;
    spaces = hospital.clients().admin().spaces();
    if (alice == null) {
      alice = hospital.hire("alice");
      bob = hospital.hire("bob");
    }
  }

  @BeforeEach
  void createSpace() throws IOException {
    space = Scratch.uniqueName("work");
    spaces.create(space);
    for (String user : List.of(alice, bob)) {
      client(user);
      spaces.allow(space, Grantee.user(user), SpaceRight.EDIT);
    }
    clock.stop();
    mountAgain();
  }

  @AfterEach
  void leaveNothing() throws IOException {
    hospital.wiretap().cutOff(false);
    for (Drive one : opened) {
      one.close(Duration.ZERO);
    }
    for (String user : List.of(alice, bob)) {
      PathUtils.deleteDirectory(Files.createDirectories(profileOf(user).resolve("drive")));
    }
  }

  /** Ends Alice's drive as a kill would, and opens another on her profile. */
  void mountAgain() throws IOException {
    if (drive != null) {
      drive.close(Duration.ZERO);
    }
    drive = mount(alice);
    top = drive.getPath("/", space);
  }

  Drive mount(String user) throws IOException {
    return mount(hospital, user, DriveOptions.WRITABLE);
  }

  Drive mount(Organisation at, String user, DriveOptions options) throws IOException {
    at.clients().as(user);
    Roleseal client = ClockedClient.open(Profile.of(at.clients().home(), user), clock);
    opened.add(client.drive(options.withLog(log::add)));
    return opened.getLast();
  }

  static Roleseal client(String user) throws IOException {
    return hospital.clients().as(user);
  }

  static Path profileOf(String user) {
    return hospital.clients().home().resolve("profiles").resolve(user);
  }

  /** Lets enough time pass for a colleague's change to show. */
  void aMomentLater() {
    clock.advance(Duration.ofSeconds(2));
  }

  void store() throws IOException {
    assertThat(drive.awaitStored(LONG_ENOUGH)).isEmpty();
  }

  /** Waits for what the drive does by itself. */
  static void eventually(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("tries").isLessThan(3000);
      Thread.sleep(20);
    }
  }

  /** A path as the rest of the client spells it. */
  String at(String name) {
    return "/" + space + "/" + name;
  }

  FileInfo bobPuts(String name, String content) throws IOException {
    return bobPuts(name, content.getBytes(StandardCharsets.UTF_8));
  }

  FileInfo bobPuts(String name, byte[] content) throws IOException {
    return client(bob).files().put(at(name), new ByteArrayInputStream(content));
  }

  /** Each stored file of the space, with its content. */
  Map<String, String> stored() throws IOException {
    Map<String, String> all = new TreeMap<>();
    for (FileInfo file : client(bob).files().list(at("")).files()) {
      try (InputStream in = client(bob).files().open(file)) {
        all.put(
            file.name().replace(at(""), ""), new String(in.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return all;
  }

  FileInfo found(String name) throws IOException {
    return client(bob).files().find(at(name));
  }

  List<String> bin() throws IOException {
    return client(bob).bin().list(at("")).stream()
        .map(one -> one.file().name().replace(at(""), ""))
        .toList();
  }

  static List<String> names(Path folder) throws IOException {
    try (Stream<Path> inside = Files.list(folder)) {
      return inside.map(one -> one.getFileName().toString()).sorted().toList();
    }
  }

  static void assertFails(DriveException.Kind kind, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(DriveException.class, e -> assertThat(e.kind()).isEqualTo(kind));
  }

  static ByteBuffer bytes(String text) {
    return StandardCharsets.UTF_8.encode(text);
  }
}
