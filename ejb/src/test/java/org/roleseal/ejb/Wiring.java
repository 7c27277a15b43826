package org.roleseal.ejb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.roleseal.api.wire.Fault;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.settings.Settings;

/** Puts real beans together without a container. What a test does not ask to be real is a mock. */
public final class Wiring {
  private final Map<Class<?>, Object> beans = new HashMap<>();

  public Wiring() {
    put(Pairing.class, Pairings.best());
    put(InstantSource.class, InstantSource.system());
    put(
        Transactions.class,
        new Transactions() {
          @Override
          public <T> T call(Supplier<T> work) {
            return work.get();
          }
        });
  }

  public <T> void put(Class<T> type, T bean) {
    beans.put(type, bean);
  }

  public <T> T get(Class<T> type) {
    return type.cast(beans.computeIfAbsent(type, _ -> mock(type)));
  }

  /** Those that it needs must be made real first. */
  public <T> T real(Class<T> type) {
    try {
      T bean = type.getConstructor().newInstance();
      for (Field field : type.getDeclaredFields()) {
        Class<?> needed = field.getType();
        if ((field.isAnnotationPresent(Inject.class) || needed == EntityManager.class)
            && (beans.containsKey(needed) || !Modifier.isFinal(needed.getModifiers()))) {
          field.setAccessible(true);
          field.set(bean, get(needed));
        }
      }
      put(type, bean);
      return bean;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }

  /** Settings that have only these values, by their names in the record. */
  public void settings(Map<String, Object> values) {
    Object[] arguments =
        Stream.of(Settings.class.getRecordComponents()).map(part -> value(part, values)).toArray();
    try {
      put(Settings.class, (Settings) Settings.class.getConstructors()[0].newInstance(arguments));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Settings", e);
    }
  }

  public void signIn(Caller caller) {
    when(get(Callers.class).current()).thenReturn(caller);
  }

  public static Caller user(String id) {
    return new Caller(id, id, false, false, "session");
  }

  public static Caller administrator() {
    return new Caller("admin", "admin", true, false, "session");
  }

  public static Caller auditor() {
    return new Caller("auditor", "auditor", false, true, "session");
  }

  public static void assertRefused(Fault fault, String words, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(Refusal.class, e -> assertThat(e.fault()).isEqualTo(fault));
  }

  private static Object value(RecordComponent part, Map<String, Object> values) {
    // The one element of a new array is its type's zero.
    return values.getOrDefault(part.getName(), Array.get(Array.newInstance(part.getType(), 1), 0));
  }
}
