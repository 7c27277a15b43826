package org.roleseal.client.entries;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.client.io.RowFile;
import org.roleseal.client.io.Work;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Ids;

class SeenTableTest {
  private static final String FOLDER = Ids.random();

  @TempDir Path folder;

  @Test
  void itFindsEachOfManyRows() throws IOException {
    List<Seen> all =
        IntStream.range(0, 50_000)
            .mapToObj(
                i ->
                    new Seen(
                        Ids.random(), i % 2 == 0 ? FOLDER : Ids.random(), i * 7919L, 1, 1, false))
            .toList();
    use(
        table -> {
          for (Seen one : all) {
            table.advance(one);
          }
        });

    use(
        table -> {
          assertThat(table.in(FOLDER)).hasSize(25_000);
          for (int i = 0; i < all.size(); i += 97) {
            assertThat(table.withId(all.get(i).id())).contains(all.get(i));
            assertThat(table.withTag(all.get(i).tag())).containsExactly(all.get(i));
          }
        });
  }

  @Test
  void itRefusesAnEarlierRevisionAndAnotherOfTheSameNumber() throws IOException {
    String id = Ids.random();
    use(
        table -> {
          assertThat(table.advance(new Seen(id, FOLDER, 1, 5, 3, false))).isTrue();
          assertThat(table.advance(new Seen(id, FOLDER, 1, 5, 3, false))).isTrue();
          assertThat(table.advance(new Seen(id, FOLDER, 1, 4, 3, false))).isFalse();
          assertThat(table.advance(new Seen(id, FOLDER, 2, 5, 3, false))).isFalse();
          assertThat(table.advance(new Seen(id, FOLDER, 1, 6, 2, false))).isFalse();
        });
  }

  @Test
  void aMovedEntryLeavesItsFolderAndKeepsWhatIsHeld() throws IOException {
    String id = Ids.random();
    var moved = new Seen(id, Ids.random(), 2, 2, 1, false);
    var held = new Held(1, Bytes.random(SeenTable.MARK_LENGTH));
    use(
        table -> {
          table.advance(new Seen(id, FOLDER, 1, 1, 1, false));
          table.hold(id, held);
          table.advance(moved);

          assertThat(table.in(FOLDER)).isEmpty();
          assertThat(table.withTag(1)).isEmpty();
          assertThat(table.in(moved.parentId())).containsExactly(moved);
          assertThat(table.held(id)).isEqualTo(held);
        });
  }

  private void use(Work<SeenTable> work) throws IOException {
    RowFile.use(
        folder.resolve("seen"),
        SeenTable.INDEXES,
        rows -> {
          work.on(new SeenTable(rows));
          return rows;
        });
  }
}
