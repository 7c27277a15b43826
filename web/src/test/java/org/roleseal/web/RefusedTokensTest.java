package org.roleseal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.web.RefusedTokens.Reason;

class RefusedTokensTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          none  | {"iss":"realm","typ":"Bearer","exp":9999999999,"sub":"ann"} | ALGORITHM
          HS256 | {"iss":"realm","typ":"Bearer","exp":9999999999,"sub":"ann"} | ALGORITHM
          ES256 | {"iss":"other","typ":"Bearer","exp":9999999999,"sub":"ann"} | ISSUER
          ES256 | {"iss":"realm","typ":"ID","exp":9999999999,"sub":"ann"}     | TYPE
          ES256 | {"iss":"realm","typ":"Bearer","exp":1,"sub":"ann"}          | EXPIRED
          ES256 | {"iss":"realm","typ":"Bearer","exp":9999999999}             | SUBJECT
          ES256 | {"iss":"realm","typ":"Bearer","exp":9999999999,"sub":"ann"} | SIGNATURE
          ES256 | {"exp":"soon"}                                              | FORM
          ES256 | null                                                        | FORM
          """)
  void theReasonIsTheFirstThingWrong(String algorithm, String claims, Reason reason) {
    String token = encode("{\"alg\":\"" + algorithm + "\"}") + "." + encode(claims) + ".c2ln";
    assertThat(RefusedTokens.reason(new UnverifiedToken("Bearer " + token), "realm", Instant.now()))
        .isEqualTo(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Basic YTpi", "Bearer word", "Bearer ..", "Bearer a.b.c"})
  void whatIsNoTokenNamesNoAlgorithm(String authorization) {
    var token = new UnverifiedToken(authorization);
    assertThat(token.algorithm()).isEmpty();
    assertThat(RefusedTokens.reason(token, "realm", Instant.now())).isEqualTo(Reason.FORM);
  }

  @Test
  void eachReasonIsLoggedOnceAMinuteAndHidesNoOther() {
    var refused = new RefusedTokens();
    Instant start = Instant.now();
    assertThat(refused.isDue("one", start)).isTrue();
    assertThat(refused.isDue("one", start.plusSeconds(59))).isFalse();
    assertThat(refused.isDue("another", start.plusSeconds(59))).isTrue();
    assertThat(refused.isDue("one", start.plusSeconds(61))).isTrue();
    assertThat(refused.isDue("one", start.plusSeconds(62))).isFalse();
  }

  private static String encode(String json) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(json.getBytes(UTF_8));
  }
}
