package org.roleseal.api.wire;

import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads as {@link Json} does, what a server is sent by those whom it does not trust. A limit on the
 * bytes is not enough, since a list of short texts grows more than tenfold in memory.
 */
public final class BoundedJson {
  public static final BoundedJson REQUEST = new BoundedJson(250_000);

  /** A page of 501 files can name 1,000 roles of each of the two organisations in every file. */
  public static final BoundedJson PARTNERS_ANSWER = new BoundedJson(1_100_000);

  private static final int MAX_DEPTH = 16;

  /** Jackson's own limit on texts would hold for bytes in base64 too. */
  private static final int MAX_TEXT_LENGTH = 4_096;

  /** Jackson keeps the names of fields from one document for the next. */
  private static final int MAX_NAME_LENGTH = 128;

  private final JsonMapper mapper;

  private BoundedJson(int maxTokens) {
    StreamReadConstraints limits =
        StreamReadConstraints.builder()
            .maxTokenCount(maxTokens)
            .maxNestingDepth(MAX_DEPTH)
            .maxNameLength(MAX_NAME_LENGTH)
            .build();
    mapper = Json.mapper(JsonFactory.builder().streamReadConstraints(limits).build());
  }

  public <T> T read(byte[] json, Class<T> type) {
    return type.cast(Json.parse(mapper, json, mapper.constructType(type), MAX_TEXT_LENGTH));
  }

  static String exceeded(JsonMapper mapper) {
    StreamReadConstraints limits = mapper.tokenStreamFactory().streamReadConstraints();
    String tokens =
        limits.hasMaxTokenCount()
            ? ", and " + limits.getMaxTokenCount() + " names, values and brackets"
            : "";
    return "The JSON is too intricate: keep to %d levels, %d characters in a field's name%s."
        .formatted(limits.getMaxNestingDepth(), limits.getMaxNameLength(), tokens);
  }
}
