package org.roleseal.inprocess.drive;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.client.Drive;
import org.roleseal.client.DriveException.Kind;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.WholeFiles;

/** What a drive fetches, what is recorded of it, and when it stops reading. */
class ReadingTest extends WithDrives {
  private static final int MIB = 1 << 20;

  @Test
  void listingOpensNothingAndAReadIsOneOpenForAsLongAsTheKeyLives() throws IOException {
    bobPuts("ward/one", "first");
    bobPuts("two", "the second");
    try (Stream<Path> all = Files.find(top, 9, (_, found) -> found.size() > 0)) {
      assertThat(all).hasSize(2);
    }
    assertThat(Files.size(top.resolve("TWO"))).isEqualTo(10);
    assertThat(opens()).isZero();

    Files.readString(top.resolve("two"));
    Files.readString(top.resolve("two"));
    assertThat(opens()).isEqualTo(1);

    clock.advance(Drive.KEY_LIFE);
    Files.readString(top.resolve("two"));
    assertThat(opens()).isEqualTo(2);
  }

  @Test
  void aRandomReadFetchesItsPieceAndReadingOnFetchesMoreAtOnce() throws IOException {
    byte[] content = WholeFiles.random(12 * MIB);
    String id = bobPuts("table", content).id();
    try (FileChannel in = FileChannel.open(top.resolve("table"))) {
      ByteBuffer some = ByteBuffer.allocate(4096);
      in.read(some, 7 * MIB + 300_000);
      assertThat(some.flip()).isEqualTo(ByteBuffer.wrap(content, 7 * MIB + 300_000, 4096));
      assertThat(rangesOf(id)).containsExactlyInAnyOrder("0-15", 7 * MIB + "-" + (8 * MIB - 1));

      var whole = new ByteArrayOutputStream();
      for (some.clear(); in.read(some) > 0; some.clear()) {
        whole.write(some.array(), 0, some.position());
      }
      assertThat(Arrays.mismatch(whole.toByteArray(), content)).isEqualTo(-1);
      assertThat(rangesOf(id)).hasSizeLessThan(8);
    }
  }

  @Test
  void moreChannelsThanFitInMemoryAllRead() throws IOException {
    byte[] content = WholeFiles.random(6 * MIB);
    bobPuts("table", content);
    List<FileChannel> channels = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      if (i < 12) {
        channels.add(FileChannel.open(top.resolve("table")));
      }
      ByteBuffer some = ByteBuffer.allocate(100);
      channels.get(i % 12).read(some, i * 1000L);
      assertThat(some.flip()).isEqualTo(ByteBuffer.wrap(content, i * 1000, 100));
    }
    for (FileChannel one : channels) {
      one.close();
    }
  }

  @Test
  void aForgedPieceGivesNoByte() throws IOException {
    bobPuts("notes", "true");
    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.change("/payload", truth -> new byte[truth.length]);
      assertFails(Kind.DAMAGED, () -> Files.readString(top.resolve("notes")));
      Path copy = Files.writeString(top.resolve("copy"), "as it was");
      assertFails(
          Kind.DAMAGED,
          () -> Files.copy(top.resolve("notes"), copy, StandardCopyOption.REPLACE_EXISTING));
      assertThat(Files.readString(copy)).isEqualTo("as it was");
      assertThat(names(top)).containsExactly("copy", "notes");
    }
  }

  @Test
  void aColleaguesChangesShowAfterAMoment() throws IOException {
    bobPuts("gone", "gone");
    bobPuts("ward/notes", "old");
    assertThat(Files.readString(top.resolve("ward/notes"))).isEqualTo("old");
    assertThat(names(top)).containsExactly("gone", "ward");

    client(bob).entries().remove(at("gone"));
    client(bob).entries().move(at("ward"), at("gone"));
    bobPuts("gone/notes", "newer");
    aMomentLater();

    assertThat(names(top)).containsExactly("gone");
    assertThat(Files.readString(top.resolve("gone/notes"))).isEqualTo("newer");
  }

  @Test
  void someoneWhoIsTakenOffReadsNothingEvenThroughAnOpenFile() throws IOException {
    bobPuts("unread", "bob's");
    bobPuts("notes", "bob's");
    FileChannel own = FileChannel.open(top.resolve("own"), CREATE, READ, WRITE);
    own.write(bytes("alice's"));
    try (FileChannel theirs = FileChannel.open(top.resolve("notes"))) {
      assertThat(theirs.read(ByteBuffer.allocate(1))).isEqualTo(1);
      spaces.deny(space, Grantee.user(alice));
      assertRefused(() -> Files.readString(top.resolve("unread")));
      aMomentLater();

      assertRefused(() -> theirs.read(ByteBuffer.allocate(1)));
      assertRefused(() -> own.read(ByteBuffer.allocate(1), 0));
      assertRefused(own::close);
      assertRefused(() -> Files.readString(top.resolve("notes")));
      assertRefused(() -> names(top));
    }
    assertThat(log).anyMatch(one -> one.sentence().contains("ask one of its managers"));
  }

  @Test
  void anOpenFileEndsWithItsKeyOnceItIsRecalledOrTheServerIsAway() throws IOException {
    FileInfo recalled = bobPuts("recalled", "bob's");
    bobPuts("other", "bob's");
    try (FileChannel one = FileChannel.open(top.resolve("recalled"));
        FileChannel other = FileChannel.open(top.resolve("other"))) {
      one.read(ByteBuffer.allocate(1));
      other.read(ByteBuffer.allocate(1));
      hospital.clients().admin().own().recall(recalled);
      clock.advance(Drive.KEY_LIFE);

      assertRefused(() -> one.read(ByteBuffer.allocate(1)));
      hospital.wiretap().cutOff(true);
      assertFails(Kind.UNREACHABLE, () -> other.read(ByteBuffer.allocate(1)));
    }
  }

  @Test
  void aRevokedUserStillHasTheTopAndNothingInIt() throws IOException {
    String leaver = hospital.hire("leaver");
    Drive theirs = mount(leaver);
    spaces.allow(space, Grantee.user(leaver), SpaceRight.READ);
    bobPuts("notes", "bob's");
    assertThat(Files.readString(theirs.getPath(at("notes")))).isEqualTo("bob's");

    hospital.clients().admin().users().revoke(leaver);
    aMomentLater();

    assertThat(Files.isDirectory(theirs.root())).isTrue();
    assertRefused(() -> Files.readString(theirs.getPath(at("notes"))));
    assertRefused(() -> names(theirs.getPath("/@files")));
  }

  private long opens() throws IOException {
    AuditFilter filter =
        AuditFilter.ALL.by(alice).about("/" + space).ofKinds(Set.of(AuditKind.OPEN));
    List<AuditRecord> found = new ArrayList<>();
    hospital.clients().admin().audit().list(filter, found::add);
    return found.size();
  }

  private static List<String> rangesOf(String fileId) {
    return Pattern.compile(
            fileId + "/versions/1/payload.*(?:\r\n.+)*?\r\n(?:Range: bytes=(.*))?\r\n")
        .matcher(hospital.wiretap().heard())
        .results()
        .map(one -> Objects.requireNonNullElse(one.group(1), "all"))
        .toList();
  }

  private static void assertRefused(ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(AccessDeniedException.class);
  }
}
