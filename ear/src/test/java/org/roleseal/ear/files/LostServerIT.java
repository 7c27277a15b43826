package org.roleseal.ear.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.ear.fixture.Valve;
import org.roleseal.fixture.Shell;

/** A run over many files whose server goes away midway still says what it did. */
class LostServerIT extends Transferring {
  private static final int COUNT = 40;

  /** Files of this size travel one by one, so a cut comes between two of them. */
  private static final int SIZE = SmallFiles.MAX_SIZE + 1;

  @Test
  void aFolderIsAccountedForFileByFileInBothDirections() throws Exception {
    List<String> all = IntStream.range(0, COUNT).mapToObj(number -> "lost/" + number).toList();
    for (int number = 0; number < COUNT; number++) {
      source(Integer.toString(number), SIZE);
    }
    Object[] put = {"put", "-r", here, "--as", "lost", "--to", "surgeon", "--json"};

    Shell.Result sent = losingServer(valve.up, 10 * SIZE, put);

    assertAccountsFor(all, sent);
    assertThat(keeper.ok("ls", "lost/", "--json").json().findValuesAsString("name"))
        .containsAll(names(sent, "files"));
    assertThat(names(keeper.ok(put), "unchanged")).containsAll(names(sent, "files"));

    Shell.Result fetched =
        losingServer(valve.down, 10 * SIZE, "get", "-r", "lost", "-o", there, "--json");

    assertAccountsFor(all, fetched);
    assertThat(entries(there).stream().map(file -> "lost/" + file.getFileName()))
        .filteredOn(all::contains)
        .containsExactlyInAnyOrderElementsOf(names(fetched, "files"));
    assertThat(fetched.err()).contains("Wrote " + names(fetched, "files").size() + " file");
    // Partial files would leave their journals in the profile that other tests share.
    keeper.ok("get", "-r", "lost", "-o", there);
    keeper.ok("quota", "--abort-uploads", "--yes");
  }

  @Test
  void soAreSeveralFiles() throws Exception {
    Path first = Files.writeString(here.resolve("first"), "one");
    Path second = source("second", 10 * SIZE);
    Path third = Files.writeString(here.resolve("third"), "three");
    Object[] put = {"put", first, second, third, "--as", "several/", "--to", "surgeon", "--json"};

    Shell.Result sent = losingServer(valve.up, 5 * SIZE, put);

    assertThat(sent.exit()).as(sent.err()).isEqualTo(6);
    assertThat(names(sent, "files")).containsExactly("several/first");
    assertThat(names(sent, "failed")).containsExactly("several/second");
    assertThat(names(sent, "notTried")).containsExactly("several/third");
    keeper.ok("quota", "--abort-uploads", "--yes");
  }

  private static void assertAccountsFor(List<String> all, Shell.Result result) {
    assertThat(result.exit()).as(result.err()).isEqualTo(6);
    assertThat(result.err()).contains(names(result, "notTried").size() + " not tried");
    List<String> named = new ArrayList<>();
    for (String list : List.of("files", "failed", "notTried")) {
      assertThat(names(result, list)).as(list).isNotEmpty();
      named.addAll(names(result, list));
    }
    assertThat(named).containsExactlyInAnyOrderElementsOf(all);
  }

  /** After so many bytes in that direction, every connection breaks. */
  private static Shell.Result losingServer(Valve.Flow flow, long after, Object... command)
      throws IOException {
    try (Closeable _ = valve.breakAfter(flow, after)) {
      return keeper.run(command);
    }
  }

  private static List<String> names(Shell.Result result, String list) {
    return result
        .json()
        .path(list)
        .valueStream()
        .map(one -> (one.isString() ? one : one.path("name")).asString())
        .toList();
  }
}
