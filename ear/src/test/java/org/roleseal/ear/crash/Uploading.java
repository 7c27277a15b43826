package org.roleseal.ear.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.Roleseal;
import org.roleseal.fixture.WholeFiles;

/** Stores files of up to a few chunks. */
final class Uploading implements Work {
  private final Roleseal writer;
  private final String role;
  private final List<Integer> acknowledged = new ArrayList<>();
  private int checked;
  private int next;

  Uploading(Roleseal writer, String role) {
    this.writer = writer;
    this.role = role;
  }

  @Override
  public void step() throws IOException {
    int number = next++;
    WholeFiles.put(writer, "file-" + number, content(number), role);
    acknowledged.add(number);
  }

  @Override
  public void check() throws IOException {
    List<String> listed =
        writer.files().list("file-").files().stream().map(FileInfo::name).toList();
    assertThat(new HashSet<>(listed))
        .containsAll(acknowledged.stream().map(number -> "file-" + number).toList());
    for (; checked < next; checked++) {
      if (listed.contains("file-" + checked)) {
        assertThat(WholeFiles.get(writer, "file-" + checked)).isEqualTo(content(checked));
      }
    }
  }

  /** Reads every file again, as a later crash could have harmed an earlier one. */
  void checkAll() throws IOException {
    checked = 0;
    check();
  }

  private static byte[] content(int number) {
    return WholeFiles.random(number * 7919 % 200_000);
  }
}
