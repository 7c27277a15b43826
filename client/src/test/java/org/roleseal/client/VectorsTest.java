package org.roleseal.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class VectorsTest {
  @TestFactory
  Stream<DynamicTest> everyCaseOfFormat1HasItsOutcome() throws IOException {
    return tests(Vectors.frozen("vectors.json"));
  }

  @TestFactory
  Stream<DynamicTest> everyCaseOfFormat2HasItsOutcome() throws IOException {
    return tests(Vectors.frozen("vectors-2.json"));
  }

  private static Stream<DynamicTest> tests(Vectors vectors) {
    assertThat(vectors.cases()).hasSizeGreaterThan(100);
    return vectors.cases().stream()
        .map(
            one ->
                DynamicTest.dynamicTest(
                    one.toString(),
                    () ->
                        assertThat(new VectorCheck(vectors.keys(), one.input()).outcome(one.kind()))
                            .isEqualTo(one.outcome())));
  }
}
