package org.roleseal.ear.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.roleseal.api.wire.files.Piece.HEADER;
import static org.roleseal.api.wire.files.Piece.PAYLOAD;
import static org.roleseal.persistence.store.Store.PART_LENGTH;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.wire.files.ByteRange;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ear.fixture.Cue;
import org.roleseal.ear.fixture.OwnStorage;
import org.roleseal.ear.fixture.S3;
import org.roleseal.ear.fixture.Stage;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.launcher.Loopback;
import org.roleseal.launcher.ServerOptions;
import org.roleseal.persistence.store.Store;
import org.roleseal.persistence.store.StoreUnreachableException;

/** What every store must do, on a folder and on s3proxy. */
@ParameterizedClass
@ValueSource(strings = {"folder", "bucket"})
@OwnStorage
class StoreIT {
  private static final Bytes FIRST = Bytes.utf8("a header");
  private static final byte[] LARGE = WholeFiles.random(PART_LENGTH + 9);

  private final String id = Ids.random();
  private final Storage storage;
  private final Store store;

  StoreIT(String kind) {
    var options = ServerOptions.of("store", Stage.newFolder("store"), 1, Loopback.address(1));
    storage =
        new Storage(
            kind.equals("folder") ? options : options.withSettings(S3.shared().newBucket()));
    store = storage.store();
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void partsComeInAnyOrderThroughAnyNodeAndAgain() throws IOException {
    Store.Draft draft = store.begin(id);
    store.write(draft, 1, stream("a longer last part"));
    String last = store.write(draft, 1, new ByteArrayInputStream(LARGE, PART_LENGTH, 9));
    try (Store other = storage.store()) {
      String full = other.write(draft, 0, new ByteArrayInputStream(LARGE, 0, PART_LENGTH));
      other.finish(draft, List.of(full, last), LARGE.length, FIRST);
    }

    assertThat(read(PAYLOAD)).isEqualTo(Bytes.of(LARGE));
    assertThat(read(HEADER)).isEqualTo(FIRST);
    assertThat(store.hiddenDrafts(Instant.MAX)).isEmpty();
  }

  @Test
  void finishingCanBeRepeatedAfterACrashButNotForMore() throws IOException {
    Store.Draft draft = store.begin(id);
    List<String> receipts = List.of(store.write(draft, 0, stream("part")));
    store.finish(draft, receipts, 4, FIRST);

    store.finish(draft, receipts, 4, Bytes.utf8("another"));

    assertThat(read(HEADER)).isEqualTo(Bytes.utf8("another"));
    assertMissing(() -> store.finish(draft, receipts, 5, FIRST));
    sendTooLate(draft, stream("late"));
    assertThat(read(PAYLOAD)).isEqualTo(Bytes.utf8("part"));
  }

  @Test
  void aPartThatWasHeldBackCannotChangeAFinishedPayload() throws IOException {
    Store.Draft draft = store.begin(id);
    List<String> receipts = List.of(store.write(draft, 0, stream("good")));
    InputStream heldBack = after(() -> store.finish(draft, receipts, 4, FIRST), "evil");

    sendTooLate(draft, heldBack);

    assertThat(read(PAYLOAD)).isEqualTo(Bytes.utf8("good"));
  }

  @Test
  void aPartThatWasOvertakenNeverPassesForTheLaterOne() throws IOException {
    Store.Draft draft = store.begin(id);
    List<String> receipts = new ArrayList<>();
    InputStream slow = after(() -> receipts.add(store.write(draft, 0, stream("good"))), "evil");

    if (catchThrowable(() -> store.write(draft, 0, slow)) == null) {
      assertMissing(() -> store.finish(draft, receipts, 4, FIRST));
    } else {
      store.finish(draft, receipts, 4, FIRST);
      assertThat(read(PAYLOAD)).isEqualTo(Bytes.utf8("good"));
    }
  }

  @Test
  void aPayloadMayBeEmpty() throws IOException {
    store.finish(store.begin(id), List.of(), 0, FIRST);

    assertThat(read(PAYLOAD)).isEqualTo(Bytes.EMPTY);
    assertThat(range("0-")).isEqualTo("0 of 0: ");
    assertThat(store.hiddenDrafts(Instant.MAX)).isEmpty();
  }

  @Test
  void anUploadThatIsGivenUpLeavesNothing() throws IOException {
    Store.Draft draft = store.begin(id);
    List<String> receipts = List.of(store.write(draft, 0, stream("part")));
    assertThat(store.hiddenDrafts(Instant.now().minusSeconds(60))).isEmpty();
    assertThat(entries().size() + store.hiddenDrafts(Instant.MAX).size()).isEqualTo(1);

    for (int time = 0; time < 2; time++) {
      store.abort(draft);
      store.delete(id);
    }

    assertThat(entries()).isEmpty();
    assertThat(store.hiddenDrafts(Instant.MAX)).isEmpty();
    sendTooLate(draft, stream("more"));
    assertMissing(() -> store.finish(draft, receipts, 4, FIRST));
    assertMissing(() -> read(PAYLOAD));
  }

  @Test
  void aRangeStartsWhereItIsAskedTo() throws IOException {
    store.put(id, PAYLOAD, stream("0123456789"));

    assertThat(range("3-5")).startsWith("3 of 10: 345");
    assertThat(range("8-")).isEqualTo("8 of 10: 89");
    assertThat(range("9-99")).isEqualTo("9 of 10: 9");
    assertThat(range("-3")).isEqualTo("7 of 10: 789");
    assertThat(range("10-")).isEqualTo("10 of 10: ");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, PART_LENGTH, PART_LENGTH + 9})
  void aWholeObjectIsWrittenOrNotAtAll(int length) throws IOException {
    store.put(id, PAYLOAD, new ByteArrayInputStream(LARGE, 0, length));
    InputStream broken =
        Cue.between(
            new byte[length],
            () -> {
              throw new EOFException("the source broke");
            },
            new byte[0]);

    assertThatThrownBy(() -> store.put(id, PAYLOAD, broken)).hasMessage("the source broke");

    assertThat(read(PAYLOAD)).isEqualTo(Bytes.of(Arrays.copyOf(LARGE, length)));
    assertThat(store.hiddenDrafts(Instant.MAX)).isEmpty();
  }

  @Test
  void aGroupIsWrittenWholeAndMayReplaceWhatIsThere() throws IOException {
    store.put(id, HEADER, stream("an older header"));
    List<Store.Whole> group = new ArrayList<>();
    group.add(new Store.Whole(id, HEADER, FIRST));
    group.add(new Store.Whole(id, PAYLOAD, Bytes.EMPTY));
    for (int other = 0; other < 40; other++) {
      group.add(new Store.Whole(Ids.random(), PAYLOAD, FIRST));
    }

    store.putAll(group);

    assertThat(read(HEADER)).isEqualTo(FIRST);
    assertThat(read(PAYLOAD)).isEqualTo(Bytes.EMPTY);
    assertThat(entries()).hasSameSizeAs(group);
    assertThat(store.hiddenDrafts(Instant.MAX)).isEmpty();
  }

  @Test
  void aListingHasEveryObjectPastAnyPageAndNothingElse() throws IOException {
    store.put(id, HEADER, stream("head"));
    Path folder = Files.createDirectories(storage.storeFolder().resolve("00"));
    List<String> ids = new ArrayList<>(List.of(id));
    for (int i = 0; i < 1010; i++) {
      ids.add("%032x".formatted(i));
      Files.writeString(folder.resolve(ids.getLast() + ".payload"), "load");
    }
    Files.writeString(folder.resolve("notes.txt"), "not ours");

    List<Store.Entry> entries = entries();

    assertThat(entries).extracting(Store.Entry::objectId).containsExactlyInAnyOrderElementsOf(ids);
    assertThat(entries).extracting(Store.Entry::length).containsOnly(4L);
    assertThat(entries).filteredOn(entry -> entry.piece() == HEADER).hasSize(1);
  }

  @Test
  void aBucketThatIsMissingOrRefusesIsNotAMissingObject() throws IOException {
    store.check();
    assumeTrue(storage.options().settings().containsKey("s3-bucket"));
    Path stranger =
        Files.writeString(
            storage.options().folder().resolve("credentials"),
            "[default]\naws_access_key_id=roleseal\naws_secret_access_key=wrong\n");

    for (var wrong :
        List.of(Map.of("s3-bucket", "absent"), Map.of("s3-credentials-file", "" + stranger))) {
      try (Store other = new Storage(storage.options().withSettings(wrong)).store()) {
        assertThatThrownBy(other::check).hasMessageContaining("cannot be reached");
        assertThatThrownBy(() -> other.read(id, HEADER, null))
            .isInstanceOf(StoreUnreachableException.class);
      }
    }
  }

  private static InputStream after(Cue.Step step, String text) {
    return Cue.between(new byte[0], step, text.getBytes(UTF_8));
  }

  private static void assertMissing(Cue.Step step) {
    assertThatThrownBy(step::run).isInstanceOf(NoSuchFileException.class);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  /** S3 refuses such a part, but s3proxy takes it. Either way it must have no effect. */
  private void sendTooLate(Store.Draft draft, InputStream part) throws IOException {
    try {
      store.write(draft, 0, part);
      assertThat(storage.options().settings()).containsKey("s3-bucket");
    } catch (ClosedChannelException | NoSuchFileException _) {
      // Refused.
    }
  }

  private Bytes read(Piece piece) throws IOException {
    try (Store.Content content = store.read(id, piece, null)) {
      byte[] all = content.bytes().readAllBytes();
      assertThat(content.length()).isEqualTo(all.length);
      return Bytes.of(all);
    }
  }

  private String range(String span) throws IOException {
    try (Store.Content content = store.read(id, PAYLOAD, ByteRange.parse("bytes=" + span))) {
      String text = new String(content.bytes().readAllBytes(), UTF_8);
      return content.start() + " of " + content.length() + ": " + text;
    }
  }

  private List<Store.Entry> entries() throws IOException {
    List<Store.Entry> all = new ArrayList<>();
    store.list(all::add);
    return all;
  }
}
