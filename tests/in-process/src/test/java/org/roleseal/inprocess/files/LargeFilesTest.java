package org.roleseal.inprocess.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.wire.Fault;
import org.roleseal.fixture.Liar;
import org.roleseal.fixture.Shell;
import org.roleseal.fixture.WholeFiles;
import org.roleseal.inprocess.Scratch;

/** Files that are long enough for a keyed hash, and for two parts on their way at once. */
class LargeFilesTest extends Owning {
  private static final int MIB = 1 << 20;

  private final String top = Scratch.uniqueName("large");
  @TempDir private Path copy;

  @Test
  void anotherDeviceTellsWhetherOneHasChangedWithoutOpeningIt() throws IOException {
    Path scan = Files.write(folder.resolve("scan"), WholeFiles.random(3 * MIB + 5));
    owner.ok("put", scan, "--as", top + "/", "--to", "nurse");
    Shell laptop = hospital.login("surgeon");

    try (Liar liar = hospital.wiretap().admitLiar()) {
      assertThat(putFolder(laptop)).contains("1 unchanged");
      flip(scan, 2 * MIB + 77);
      assertThat(putFolder(laptop)).contains("Stored 1 file ");
      assertThat(putFolder(owner)).contains("1 unchanged");
      assertThat(liar.requests()).isNotEmpty().noneMatch(request -> request.endsWith("/opens"));
    }
  }

  @Test
  void anOutdatedCopyIsReplacedAndAnEditedOneIsKept() throws IOException {
    Path scan = Files.write(folder.resolve("scan"), WholeFiles.random(3 * MIB));
    putFolder(owner);
    nurse.ok("get", "-r", top, "-o", copy);
    flip(scan, 3 * MIB - 1);
    putFolder(owner);
    nurse.ok("get", "-r", top, "-o", copy);
    assertThat(copy.resolve("scan")).hasSameBinaryContentAs(scan);

    flip(copy.resolve("scan"), 2 * MIB);
    assertThat(nurse.ok("get", "-r", top, "-o", copy).err()).contains("edited here");
    assertThat(Files.mismatch(copy.resolve("scan"), scan)).isEqualTo(2 * MIB);
  }

  @Test
  void anUploadResumesWithBothPartsThatWereOnTheirWay() throws IOException {
    Path scan = Files.write(folder.resolve("scan"), WholeFiles.random(70 * MIB));
    Object[] put = {"put", scan, "--as", top, "--to", "nurse"};
    try (Liar liar = hospital.wiretap().admitLiar()) {
      liar.refuseAfter("/parts/4", "/parts/3", Fault.UNREACHABLE.problem("Away."));
      owner.fails(6, put);
      String upload =
          liar.requests().stream()
              .filter(request -> request.endsWith("/parts/0"))
              .map(request -> request.replaceAll(".*(/uploads/\\w+)/parts/0", "$1"))
              .findAny()
              .orElseThrow();

      liar.beHonest();
      liar.edit(upload, "", status -> status.put("parts", 3));
      owner.ok(put);
      assertThat(partsSent(liar)).containsExactlyInAnyOrder("3", "4");
    }
    nurse.ok("get", top, "-o", copy.resolve("scan"));
    assertThat(Files.mismatch(copy.resolve("scan"), scan)).isEqualTo(-1);
  }

  private static List<String> partsSent(Liar liar) {
    return liar.requests().stream()
        .filter(request -> request.contains("/parts/"))
        .map(request -> request.substring(request.lastIndexOf('/') + 1))
        .toList();
  }

  private String putFolder(Shell writer) {
    return writer.ok("put", "-r", folder, "--as", top, "--to", "nurse").err();
  }

  private static void flip(Path file, long offset) throws IOException {
    try (RandomAccessFile content = new RandomAccessFile(file.toFile(), "rw")) {
      content.seek(offset);
      int old = content.read();
      content.seek(offset);
      content.write(old ^ 1);
    }
  }
}
