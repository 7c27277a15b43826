package org.roleseal.inprocess.drive;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.erasure.HoldInfo;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.Fault;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveException.Kind;
import org.roleseal.client.Holds;
import org.roleseal.fixture.Haystack;
import org.roleseal.fixture.Liar;

/** What a close or a force has acknowledged is stored, or stays in the queue and is told. */
class QueueTest extends WithDrives {

  @Test
  void theNextDriveStoresWhatWasAcknowledgedAndNothingElse() throws IOException {
    Files.writeString(Files.createDirectory(top.resolve("ward")).resolve("closed"), "closed");
    FileChannel forced = FileChannel.open(top.resolve("forced"), CREATE, WRITE);
    forced.write(bytes("forced"));
    forced.force(true);
    forced.write(ByteBuffer.allocate(200_000), 0);
    FileChannel unsaved = FileChannel.open(top.resolve("unsaved"), CREATE, WRITE);
    unsaved.write(ByteBuffer.allocate(200_000));

    mountAgain();
    assertThat(names(top)).containsExactly("forced", "ward");
    Files.writeString(top.resolve("forced"), " twice", APPEND);
    drive.close();

    assertThat(stored()).isEqualTo(Map.of("ward/closed", "closed", "forced", "forced twice"));
    assertThat(queueFiles()).isEmpty();
    assertThatThrownBy(forced::close).isInstanceOf(IOException.class);
    assertThatThrownBy(unsaved::close).isInstanceOf(IOException.class);
  }

  @Test
  void aTornLastRecordIsDroppedAndAnEarlierDamageIsTold() throws IOException {
    Files.writeString(top.resolve("kept"), "kept");
    drive.close(Duration.ZERO);
    Path journal =
        queueFiles().stream().filter(one -> one.endsWith("journal")).findAny().orElseThrow();
    byte[] whole = Files.readAllBytes(journal);

    whole[40] ^= 1;
    Files.write(journal, whole);
    mountAgain();
    assertThat(drive.close(LONG_ENOUGH)).singleElement().asString().contains("is damaged");

    whole[40] ^= 1;
    Files.write(journal, whole);
    Files.write(journal, Arrays.copyOf(whole, 30), APPEND);
    mountAgain();
    store();
    assertThat(stored()).isEqualTo(Map.of("kept", "kept"));
  }

  @Test
  void inAnOutageSavesAreQueuedAndOtherReadsFail() throws Exception {
    bobPuts("unread", "bob's");
    assertThat(names(top)).containsExactly("unread");
    hospital.wiretap().cutOff(true);
    aMomentLater();

    Path saved = Files.writeString(top.resolve("saved"), "alice's");
    assertThat(Files.readString(saved)).isEqualTo("alice's");
    assertFails(Kind.UNREACHABLE, () -> Files.readString(top.resolve("unread")));
    assertThat(drive.awaitStored(LONG_ENOUGH))
        .singleElement()
        .satisfies(left -> assertThat(left.path()).isEqualTo(at("saved")))
        .asString()
        .contains("cannot be reached");
    assertThat(log).anyMatch(one -> one.sentence().contains("cannot be reached"));

    hospital.wiretap().cutOff(false);
    aMomentLater();
    eventually(() -> drive.unstored().isEmpty());
    assertThat(stored()).containsEntry("saved", "alice's");
  }

  @Test
  void aCommitWhoseAnswerWasLostIsNotMadeAgain() throws IOException {
    bobPuts("edited", "old");
    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.refuse("/commit", Fault.INTERNAL.problem("The answer was lost."));
      Files.writeString(top.resolve("edited"), "new");
      Files.writeString(top.resolve("made"), "first");
      assertThat(drive.awaitStored(LONG_ENOUGH)).hasSize(2);
    }
    Files.writeString(top.resolve("made"), "second");

    mountAgain();
    store();

    assertThat(stored()).isEqualTo(Map.of("edited", "new", "made", "second"));
    assertThat(List.of(found("edited").version(), found("made").version())).containsOnly(2L);
  }

  @Test
  void aFolderIsNotRemovedWhileAFileIsOnItsWayIntoIt() throws Exception {
    Path folder = Files.createDirectory(top.resolve("ward"));
    store();
    var answered = new CompletableFuture<Boolean>();
    var sent = new CompletableFuture<Boolean>();
    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.change(
          "/parts/0",
          truth -> {
            sent.complete(true);
            answered.join();
            return truth;
          });
      Files.writeString(folder.resolve("notes"), "alice's");
      aMomentLater();
      eventually(sent::isDone);
      Files.move(folder.resolve("notes"), top.resolve("notes"));
      Files.delete(folder);
      Files.createDirectory(top.resolve("later"));
      aMomentLater();
      eventually(() -> drive.unstored().stream().noneMatch(one -> one.path().endsWith("later")));
      List<String> binMeanwhile = bin();
      answered.complete(true);
      store();

      assertThat(binMeanwhile).isEmpty();
    }
    assertThat(stored()).isEqualTo(Map.of("notes", "alice's"));
    assertThat(bin()).containsExactly("ward");
  }

  @Test
  void twoDrivesOfOneProfileHaveAQueueEachAndTheNextFinishesBoth() throws IOException {
    Files.writeString(top.resolve("notes"), "one");
    Drive second = mount(alice);
    Files.writeString(second.getPath(at("notes")), "two");
    assertThat(second.close(Duration.ZERO)).hasSize(1);

    mountAgain();
    store();

    assertThat(stored().values()).containsExactlyInAnyOrder("one", "two");
  }

  @Test
  void aFullQuotaFailsTheWriteAndLeavesTheFileAsItWas() throws IOException {
    spaces.setQuota(space, 100_000L);
    Path file = Files.write(top.resolve("table"), new byte[60_000]);
    store();
    assertThat(Files.getFileStore(top).getTotalSpace()).isEqualTo(100_000);
    assertThat(Files.getFileStore(top).getUsableSpace()).isBetween(39_000L, 40_000L);

    assertFails(Kind.QUOTA, () -> Files.write(file, new byte[50_000]));
    assertFails(Kind.QUOTA, () -> Files.write(top.resolve("other"), new byte[50_000]));

    assertThat(names(top)).containsExactly("table");
    assertThat(Files.size(file)).isEqualTo(60_000);
    assertThat(drive.unstored()).isEmpty();
    assertThat(log).isNotEmpty().allMatch(one -> one.sentence().contains("quota"));
  }

  @Test
  void aSaveThatTheQuotaRefusesLaterStaysAndHoldsUpNoOther() throws IOException {
    Files.write(top.resolve("large"), new byte[60_000]);
    Files.writeString(top.resolve("small"), "small");
    spaces.setQuota(space, 50_000L);

    assertThat(drive.awaitStored(LONG_ENOUGH)).singleElement().asString().contains("quota");
    assertThat(stored()).containsOnlyKeys("small");
    assertFails(Kind.NOT_STORED, drive::close);

    spaces.setQuota(space, 500_000L);
    mountAgain();
    store();
    assertThat(stored()).containsOnlyKeys("large", "small");
  }

  @Test
  void aMoveThatAHoldRefusesStaysAndHoldsUpNoOther() throws Exception {
    bobPuts("held/notes", "bob's");
    Holds holds = hospital.clients().admin().holds();
    HoldInfo hold = holds.add(at("held"), "An inspection").getFirst();
    try {
      Files.move(top.resolve("held/notes"), top.resolve("notes"));
      assertThat(drive.awaitStored(LONG_ENOUGH)).hasSize(1);
      Files.writeString(top.resolve("later"), "alice's");
      aMomentLater();
      eventually(() -> drive.unstored().size() == 1);

      assertThat(stored()).containsOnlyKeys("held/notes", "later");
      assertThat(log).singleElement().asString().contains("hold").doesNotContain("notes");
    } finally {
      holds.remove(hold);
    }
    store();
    assertThat(stored()).containsOnlyKeys("notes", "later");
  }

  @Test
  void largeFilesOfManySpacesDoNotAllGoAtOnce() throws Exception {
    List<String> all = List.of(space, space + "-b", space + "-c");
    for (String other : all.subList(1, all.size())) {
      spaces.create(other);
      spaces.allow(other, Grantee.user(alice), SpaceRight.EDIT);
    }
    for (String one : all) {
      Files.write(drive.getPath("/", one, "scan"), new byte[3 << 20]);
    }
    var answers = new CompletableFuture<Boolean>();
    var arrived = new AtomicInteger();

    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.change(
          "/parts/0",
          truth -> {
            arrived.incrementAndGet();
            answers.join();
            return truth;
          });
      aMomentLater();
      eventually(() -> arrived.get() >= 2);
      drive.awaitStored(Duration.ofMillis(500));
      int atOnce = arrived.get();
      answers.complete(true);
      store();

      assertThat(atOnce).isEqualTo(2);
    }
  }

  @Test
  void aQueueOpensOnlyWhileItsUserEdits() throws IOException {
    Files.writeString(top.resolve("notes"), "alice's");
    spaces.allow(space, Grantee.user(alice), SpaceRight.READ);
    assertThat(drive.awaitStored(LONG_ENOUGH)).singleElement().asString().contains("may not");

    mountAgain();
    assertThat(names(top)).isEmpty();
    assertThat(drive.awaitStored(LONG_ENOUGH))
        .singleElement()
        .asString()
        .contains(space, "has left changes", "may not");

    spaces.allow(space, Grantee.user(alice), SpaceRight.EDIT);
    store();
    assertThat(stored()).isEqualTo(Map.of("notes", "alice's"));
  }

  @Test
  void noNameAndNoContentIsInTheProfile() throws IOException {
    String secret = "Patient Margit Olsen has the blood group AB. ";
    bobPuts("diagnoses/theirs-of-olsen", secret.repeat(5000));
    Files.writeString(top.resolve("diagnoses/theirs-of-olsen"), secret, APPEND);
    Files.writeString(
        Files.createDirectory(top.resolve("oncology")).resolve("ours-of-olsen"), secret);
    try (FileChannel open = FileChannel.open(top.resolve("open-of-olsen"), CREATE, WRITE)) {
      open.write(bytes(secret.repeat(5000)));

      Haystack profile = Haystack.ofFolder(profileOf(alice), _ -> true);
      assertThat(queueFiles().stream().mapToLong(one -> one.toFile().length()).sum())
          .isGreaterThan(400_000);
      assertThat(List.of("Margit Olsen", "of-olsen", "diagnoses", "oncology"))
          .noneMatch(word -> profile.contains(word.getBytes(StandardCharsets.UTF_8)))
          .noneMatch(queueFiles().toString()::contains);
    }
  }

  @Test
  void aBlockThatIsWrittenOverAndOverDoesNotFillTheDisk() throws IOException {
    try (FileChannel out = FileChannel.open(top.resolve("database"), CREATE, WRITE)) {
      for (int i = 0; i < 1200; i++) {
        out.write(ByteBuffer.allocate(1 << 16), (i % 2) << 16);
      }
      out.write(bytes("end"), 2 << 16);
    }

    assertThat(queueFiles().stream().mapToLong(one -> one.toFile().length()).sum())
        .isLessThan(20 << 20);
    store();
    assertThat(stored()).isEqualTo(Map.of("database", "\0".repeat(2 << 16) + "end"));
  }

  private static List<Path> queueFiles() throws IOException {
    try (Stream<Path> all = Files.walk(profileOf(alice).resolve("drive"))) {
      return all.filter(one -> Files.isRegularFile(one) && !one.endsWith("lock")).toList();
    }
  }
}
