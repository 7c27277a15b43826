package org.roleseal.api.wire;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.InvalidInputException;

/** Holds parsed JSON to the nullness that its records declare, and its texts to a length. */
final class RequiredFields {
  private record Field(String name, Method accessor, boolean optional) {
    static Field of(RecordComponent component) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      boolean optional = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
      return new Field(component.getName(), accessor, optional);
    }

    @Nullable Object in(Record owner) {
      try {
        return accessor.invoke(owner);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Cannot read " + accessor, e);
      }
    }
  }

  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents()).map(Field::of).toList();
        }
      };

  private final int maxTextLength;

  RequiredFields(int maxTextLength) {
    this.maxTextLength = maxTextLength;
  }

  void check(@Nullable Object document) {
    if (document == null) {
      throw new InvalidInputException("The JSON is null.");
    }
    check(document, "items");
  }

  private void check(@Nullable Object value, String name) {
    switch (value) {
      case null -> throw new InvalidInputException("The JSON lacks a value for " + name + ".");
      case String text when text.length() > maxTextLength ->
          throw new InvalidInputException(
              "The JSON has a text of more than "
                  + maxTextLength
                  + " characters for "
                  + name
                  + ".");
      case Record owner -> checkFields(owner);
      case Collection<?> items -> items.forEach(item -> check(item, name));
      case Map<?, ?> entries -> check(entries.values(), name);
      default -> {}
    }
  }

  private void checkFields(Record owner) {
    for (Field field : FIELDS.get(owner.getClass())) {
      Object value = field.in(owner);
      if (value != null || !field.optional()) {
        check(value, field.name());
      }
    }
  }
}
