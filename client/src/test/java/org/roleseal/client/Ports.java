package org.roleseal.client;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Ports in memory, which answer as a test tells them to. */
final class Ports {
  @FunctionalInterface
  interface Answer {
    Object to(Object[] arguments) throws IOException;
  }

  static final Answer UNREACHABLE =
      _ -> {
        throw new RolesealException.Unreachable("The server cannot be reached.");
      };

  private Ports() {}

  /** Answers by the method's name, and notes that name among the calls. */
  static <T> T of(Class<T> type, Map<String, Answer> answers, List<String> calls) {
    InvocationHandler handler =
        (_, method, arguments) -> {
          calls.add(method.getName());
          return Objects.requireNonNull(answers.get(method.getName()), method.getName())
              .to(arguments);
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
