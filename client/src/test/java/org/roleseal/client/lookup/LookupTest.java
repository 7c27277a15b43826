package org.roleseal.client.lookup;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.files.FileInfo;
import org.roleseal.client.RolesealException;

class LookupTest {
  @Test
  void severalOwnersOfOneNameAreListedWithTheirIds() {
    List<FileInfo> found = List.of(file("1", "alice"), file("2", "bob"));
    assertThatThrownBy(() -> Lookup.only("a", found, _ -> true))
        .isInstanceOf(RolesealException.Invalid.class)
        .hasMessageContaining("1 (alice at hospital), 2 (bob at hospital)");
  }

  @Test
  void aFileThatWasNotAskedForIsForged() {
    assertThatThrownBy(
            () -> Lookup.only("b", List.of(file("1", "alice")), file -> file.name().equals("b")))
        .isInstanceOf(RolesealException.Damaged.class);
  }

  private static FileInfo file(String id, String owner) {
    return new FileInfo(
        id,
        "a",
        "hospital",
        "",
        owner,
        "",
        1,
        0,
        Instant.EPOCH,
        null,
        List.of(),
        false,
        false,
        false,
        null,
        null,
        null);
  }
}
