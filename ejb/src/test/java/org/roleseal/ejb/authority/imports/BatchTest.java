package org.roleseal.ejb.authority.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.roleseal.api.imports.ImportChange;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.persistence.authority.ImportStepEntity;

class BatchTest {
  @Test
  void aUserWhoDoesNotFitWaitsForTheNextBatch() {
    Batch batch = ofUsersWith(300, 200, 1);

    assertThat(batch.size()).isEqualTo(500);
    assertThat(batch.endsWithinUser()).isFalse();
    assertThat(ofUsersWith(300, 201).size()).isEqualTo(300);
  }

  @Test
  void onlyAUserWithMoreThanABatchOfStepsIsSplit() {
    assertThat(ofUsersWith(501).size()).isEqualTo(500);
    assertThat(ofUsersWith(501).endsWithinUser()).isTrue();
    assertThat(ofUsersWith(500, 1).endsWithinUser()).isFalse();
  }

  @Test
  void aBatchHasOnlySoManyUsers() {
    int[] oneEach = new int[60];
    Arrays.fill(oneEach, 1);

    assertThat(ofUsersWith(oneEach).size()).isEqualTo(50);
  }

  private static Batch ofUsersWith(int... steps) {
    var grant = new ImportChange(ImportChange.Kind.GRANT, "r", null, null, "u", null, null, false);
    List<ImportStepEntity> all = new ArrayList<>();
    for (int user = 0; user < steps.length; user++) {
      for (int step = 0; step < steps[user]; step++) {
        var key = new ImportStepEntity.Key("id", all.size());
        all.add(new ImportStepEntity(key, "user-" + user, RoleId.random(), grant));
      }
    }
    return Batch.of(all);
  }
}
