package org.roleseal.ejb.gateway.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.federation.FoundFile;
import org.roleseal.ejb.database.Paging;

class ListingTest {
  private static final String ID = "0".repeat(32);

  @ParameterizedTest
  @CsvSource({
    "notes/b, notes/, , , true",
    "other/b, notes/, , , false",
    "notes/b, , notes/b, , true",
    "notes/b, , notes/a, , false",
    "notes/b, , , notes/a, true",
    "notes/b, , , notes/b, false",
    "notes/a, , , notes/b, false"
  })
  void aPartnersFileMustBeOneThatWasAskedFor(
      String file, String prefix, String name, String lastSeen, boolean belongs) {
    String after =
        lastSeen == null
            ? null
            : Paging.page(List.of(lastSeen, "more"), 1, row -> List.of(row, ID, "1"), row -> row)
                .next();
    var entry =
        new FoundFile(
            ID,
            file,
            "",
            "",
            1,
            0,
            Instant.EPOCH,
            null,
            Map.of(),
            false,
            false,
            false,
            List.of(),
            null,
            null);

    assertThat(Listing.belongs(entry, new FileSelection(prefix, name, null, null, after, 10)))
        .isEqualTo(belongs);
  }
}
