package org.roleseal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openapitools.openapidiff.core.model.BackwardIncompatibleProp.RESPONSE_ENUM_INCREASED;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openapitools.openapidiff.core.OpenApiCompare;
import org.openapitools.openapidiff.core.compare.OpenApiDiffOptions;
import org.openapitools.openapidiff.core.model.ChangedOpenApi;
import org.openapitools.openapidiff.core.output.MarkdownRender;
import org.roleseal.testbed.Frozen;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A program that was written against a release's OpenAPI description still works. */
class FrozenRoutesIT {
  private static final Path TODAY = Path.of("target/classes/org/roleseal/web/openapi.json");

  @Test
  void todaysRoutesAreCompatibleWithEveryReleases() throws IOException {
    for (Path release : Frozen.each("openapi.json")) {
      ChangedOpenApi changes = compare(read(release), read(TODAY));
      var report = new ByteArrayOutputStream();
      new MarkdownRender().render(changes, new OutputStreamWriter(report, UTF_8));
      assertThat(changes.isCompatible()).as(report.toString(UTF_8)).isTrue();
      assertThat(fields(read(TODAY))).containsAll(fields(read(release)));
    }
  }

  /** The generator numbers types of one name as it meets them, so a new one renames an old one. */
  @Test
  void noTwoTypesShareASchemasName() {
    assertThat(read(TODAY).at("/components/schemas").propertyNames())
        .contains("Kind", "Member", "Subject")
        .noneMatch(name -> name.matches(".*\\d"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a route goes             | false | /paths/~1api~1v1~1gateway~1usage           |
          an answer loses a field  | false | /components/schemas/Usage/properties/quota |
          a field changes its type | false | /components/schemas/Me/properties/name     | {"type":"integer"}
          an answer's field may go | false | /components/schemas/Me/required            | ["id"]
          a request needs more     | false | /components/schemas/GrantRequest/required  | ["user","role","until"]
          a request takes less     | false | /components/schemas/Action/enum            | ["ADD"]
          an answer has a new word | true  | /components/schemas/DeviceState/enum       | ["PENDING","ACTIVE","REVOKED","LOST"]
          an answer gains a field  | true  | /components/schemas/Me/properties/mail     | {"type":"string"}
          """)
  void theComparisonTellsABreakFromAnAddition(
      String change, boolean compatible, String place, String value) {
    JsonNode changed = read(TODAY);
    JsonPointer pointer = JsonPointer.compile(place);
    var parent = (ObjectNode) changed.at(pointer.head());
    parent.remove(pointer.last().getMatchingProperty());
    if (value != null) {
      parent.set(pointer.last().getMatchingProperty(), JsonMapper.shared().readTree(value));
    }

    assertThat(
            compare(read(TODAY), changed).isCompatible()
                && fields(changed).containsAll(fields(read(TODAY))))
        .as(change)
        .isEqualTo(compatible);
  }

  /** The library lets an optional field go unremarked. */
  private static List<String> fields(JsonNode description) {
    return description
        .at("/components/schemas")
        .propertyStream()
        .flatMap(
            schema ->
                schema.getValue().path("properties").propertyNames().stream()
                    .map(field -> schema.getKey() + "." + field))
        .toList();
  }

  private static JsonNode read(Path description) {
    return JsonMapper.shared().readTree(description);
  }

  private static ChangedOpenApi compare(JsonNode earlier, JsonNode later) {
    OpenApiDiffOptions options =
        OpenApiDiffOptions.builder()
            .configProperty(RESPONSE_ENUM_INCREASED.getPropertyName(), "false")
            .build();
    return OpenApiCompare.fromContents(asOpenApi30(earlier), asOpenApi30(later), null, options);
  }

  /** The library does not compare the types of OpenAPI 3.1, in which one may also be null. */
  private static String asOpenApi30(JsonNode description) {
    return description
        .toString()
        .replace("\"openapi\":\"3.1.0\"", "\"openapi\":\"3.0.3\"")
        .replaceAll("\"type\":\\[(\"\\w+\"),\"null\"]", "\"type\":$1,\"nullable\":true");
  }
}
