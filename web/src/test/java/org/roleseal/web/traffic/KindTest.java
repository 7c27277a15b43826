package org.roleseal.web.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KindTest {
  @Test
  void askingForLeavesCountsAsATransfer() {
    assertThat(Kind.hasLongAnswer("GET", "/api/v1/gateway/files/1/versions/1/leaves")).isTrue();
    assertThat(Kind.hasLongAnswer("GET", "/api/v1/federation/files/1/versions/1/leaves")).isTrue();
    assertThat(Kind.hasLongAnswer("GET", "/api/v1/gateway/files/1/versions/1/header")).isFalse();
  }
}
