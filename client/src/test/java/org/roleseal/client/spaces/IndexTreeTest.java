package org.roleseal.client.spaces;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roleseal.crypto.naming.Ids;

class IndexTreeTest {
  @Test
  void eachEntryIsUnderTheParentOfItsLatestRevision() throws IOException {
    var tree = new IndexTree();
    String first = Ids.random();
    String second = Ids.random();
    List<String> ids = IntStream.range(0, 10_000).mapToObj("%032x"::formatted).toList();
    for (String id : ids) {
      tree.put(new IndexLog.Heading(id, first, 2, false), 0);
    }
    tree.put(new IndexLog.Heading(ids.get(0), second, 3, false), 7);
    tree.put(new IndexLog.Heading(ids.get(1), first, 3, true), 8);
    tree.put(new IndexLog.Heading(ids.get(2), second, 1, false), 9);
    tree.link();

    assertThat(children(tree, second)).containsExactly(ids.get(0));
    assertThat(children(tree, first)).isEqualTo(ids.subList(2, ids.size()));
    assertThat(tree.offset(tree.node(ids.get(0)))).isEqualTo(7);
  }

  private static List<String> children(IndexTree tree, String id) {
    return IntStream.iterate(tree.firstChild(tree.node(id)), node -> node != 0, tree::nextSibling)
        .mapToObj(tree::id)
        .toList();
  }
}
