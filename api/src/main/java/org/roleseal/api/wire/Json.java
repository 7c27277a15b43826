package org.roleseal.api.wire;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Collectors;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * The JSON of every route, the same in server and client. Bytes and secrets are base64 and times
 * are ISO 8601. Unknown fields are ignored, so that an older program can read a newer one's
 * answers. A record's field must be present unless it is {@code @Nullable}.
 */
public final class Json {
  /** The longest body that a server reads, unless it carries a header or stanzas. */
  public static final int MAX_REQUEST_LENGTH = 4 << 20;

  /** The longest body with a header or stanzas. It holds the longest header in base64. */
  public static final int MAX_HEADER_REQUEST_LENGTH = 34 << 20;

  /** The longest answer that a device, or a partner's gateway, reads. */
  public static final int MAX_ANSWER_LENGTH = 32 << 20;

  private static final JsonMapper MAPPER = mapper(new JsonFactory());

  private Json() {}

  static JsonMapper mapper(JsonFactory parsers) {
    return JsonMapper.builder(parsers)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .changeDefaultPropertyInclusion(
            inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL))
        .addModule(
            new SimpleModule()
                .addSerializer(Bytes.class, new BytesWriter())
                .addDeserializer(Bytes.class, new BytesReader())
                .addSerializer(Secret.class, new SecretWriter())
                .addDeserializer(Secret.class, new SecretReader()))
        .build();
  }

  public static byte[] write(Object value) {
    return MAPPER.writeValueAsBytes(value);
  }

  /** Throws {@link InvalidInputException}, which names the field at fault but never its value. */
  public static <T> T read(byte[] json, Class<T> type) {
    return type.cast(parse(MAPPER, json, MAPPER.constructType(type), Integer.MAX_VALUE));
  }

  static Object parse(JsonMapper mapper, byte[] json, JavaType type, int maxTextLength) {
    try {
      Object value = mapper.readValue(json, type);
      new RequiredFields(maxTextLength).check(value);
      return value;
    } catch (StreamConstraintsException e) {
      throw new InvalidInputException(BoundedJson.exceeded(mapper));
    } catch (JacksonException e) {
      throw new InvalidInputException("The JSON is not valid" + place(e.getPath()) + ".");
    }
  }

  /** As {@link #read(byte[], Class)}, for a page of items. */
  @SuppressWarnings("unchecked") // The mapper built the items as this type.
  public static <T> Page<T> readPage(byte[] json, Class<T> item) {
    return (Page<T>)
        parse(
            MAPPER,
            json,
            MAPPER.getTypeFactory().constructParametricType(Page.class, item),
            Integer.MAX_VALUE);
  }

  private static String place(List<JacksonException.Reference> path) {
    return path.isEmpty()
        ? ""
        : path.stream()
            .map(step -> step.getIndex() < 0 ? step.getPropertyName() : "" + step.getIndex())
            .collect(Collectors.joining(".", " at the field ", ""));
  }

  private static final class BytesWriter extends ValueSerializer<Bytes> {
    @Override
    public void serialize(Bytes value, JsonGenerator out, SerializationContext context) {
      out.writeBinary(value.toArray());
    }
  }

  private static final class BytesReader extends ValueDeserializer<Bytes> {
    @Override
    public Bytes deserialize(JsonParser in, DeserializationContext context) {
      return Bytes.of(in.getBinaryValue());
    }
  }

  private static final class SecretWriter extends ValueSerializer<Secret> {
    @Override
    public void serialize(Secret value, JsonGenerator out, SerializationContext context) {
      out.writeBinary(value.reveal());
    }
  }

  private static final class SecretReader extends ValueDeserializer<Secret> {
    @Override
    public Secret deserialize(JsonParser in, DeserializationContext context) {
      return Secret.owning(in.getBinaryValue());
    }
  }
}
