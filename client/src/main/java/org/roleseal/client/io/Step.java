package org.roleseal.client.io;

import java.io.IOException;

/** Work that gives a result or fails. */
@FunctionalInterface
public interface Step<T> {
  T run() throws IOException;

  /** One that only throws. */
  static <T> Step<T> failing(IOException failure) {
    return () -> {
      throw failure;
    };
  }
}
