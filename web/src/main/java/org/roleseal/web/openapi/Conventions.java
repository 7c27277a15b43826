package org.roleseal.web.openapi;

import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createComponents;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityRequirement;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityScheme;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Problem;

/** Adds what holds for every route: base64 bytes, required fields, tokens and problem documents. */
public final class Conventions implements OASFilter {
  private final List<ClassInfo> records;

  public Conventions(IndexView index) {
    records =
        index.getKnownClasses().stream()
            .filter(type -> type.isRecord() && type.name().toString().startsWith("org.roleseal."))
            .toList();
  }

  @Override
  public void filterOpenAPI(OpenAPI api) {
    Components components = Objects.requireNonNullElse(api.getComponents(), createComponents());
    components.addSchema("Bytes", of(SchemaType.STRING).contentEncoding("base64"));
    components.addSchema("Secret", of(SchemaType.STRING).contentEncoding("base64"));
    components.addSchema("Problem", problem());
    components.getSchemas().forEach(this::markRequired);
    for (Side side : Side.values()) {
      components.addSecurityScheme(side.audience(), bearer(side));
    }
    api.setComponents(components);
    api.getPaths()
        .getPathItems()
        .forEach(
            (path, item) ->
                item.getOperations().values().forEach(operation -> complete(path, operation)));
  }

  private static void correctStatuses(String path, Operation operation) {
    // The generator takes any POST without an answer for a creation.
    if (operation.getResponses().hasAPIResponse("201")) {
      operation.getResponses().removeAPIResponse("201");
      operation.getResponses().addAPIResponse("204", createAPIResponse().description("No Content"));
    }
    if (path.endsWith("/payload")) {
      operation
          .getResponses()
          .addAPIResponse(
              "206",
              createAPIResponse()
                  .description("The range that was asked for")
                  .content(operation.getResponses().getAPIResponse("200").getContent()));
    }
  }

  private static void complete(String path, Operation operation) {
    correctStatuses(path, operation);
    Schema problem = createSchema().ref("Problem");
    operation
        .getResponses()
        .addAPIResponse(
            "default",
            createAPIResponse()
                .description("A refusal or a failure")
                .content(
                    createContent()
                        .addMediaType(Problem.MEDIA_TYPE, createMediaType().schema(problem))));
    Map.of("/api/v1/authority", Side.AUTHORITY, "/api/v1/gateway", Side.GATEWAY)
        .forEach(
            (family, side) -> {
              if (path.startsWith(family)) {
                operation.addSecurityRequirement(
                    createSecurityRequirement().addScheme(side.audience()));
              }
            });
  }

  // A schema's name starts with its record's, and may go on with type arguments.
  private void markRequired(String name, Schema schema) {
    Map<String, Schema> properties = Objects.requireNonNullElse(schema.getProperties(), Map.of());
    records.stream()
        .filter(type -> name.startsWith(type.simpleName()))
        .filter(
            type ->
                type.recordComponents().stream()
                    .allMatch(field -> properties.containsKey(field.name())))
        .max(
            Comparator.comparing((ClassInfo type) -> type.simpleName().length())
                .thenComparing(type -> type.recordComponents().size()))
        .ifPresent(type -> schema.setRequired(requiredFields(type)));
  }

  private static List<String> requiredFields(ClassInfo type) {
    try {
      Class<?> record =
          Class.forName(type.name().toString(), false, Conventions.class.getClassLoader());
      return Arrays.stream(record.getRecordComponents())
          .filter(field -> !field.getAnnotatedType().isAnnotationPresent(Nullable.class))
          .map(RecordComponent::getName)
          .toList();
    } catch (ClassNotFoundException e) {
      throw new LinkageError("Cannot load " + type, e);
    }
  }

  private static SecurityScheme bearer(Side side) {
    return createSecurityScheme()
        .type(SecurityScheme.Type.HTTP)
        .scheme("bearer")
        .bearerFormat("JWT")
        .description(
            "A Keycloak access token, asked for with the scope " + side.audience() + " alone.");
  }

  private static Schema problem() {
    Schema schema = of(SchemaType.OBJECT);
    for (RecordComponent field : Problem.class.getRecordComponents()) {
      schema.addProperty(
          field.getName(),
          of(field.getType() == int.class ? SchemaType.INTEGER : SchemaType.STRING));
    }
    return schema;
  }

  private static Schema of(SchemaType type) {
    return createSchema().addType(type);
  }
}
