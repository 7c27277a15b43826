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

  @Test
  void aDenialWaitsBehindNoOrdinaryRequest() {
    assertThat(Kind.of("GET", "/api/v1/authority/spaces", true)).isEqualTo(Kind.REVOKING);
    assertThat(Kind.of("POST", "/api/v1/authority/spaces/1/denials", true))
        .isEqualTo(Kind.REVOKING);
    assertThat(Kind.of("POST", "/api/v1/authority/spaces/1/allowances", true))
        .isEqualTo(Kind.ORDINARY);
  }
}
