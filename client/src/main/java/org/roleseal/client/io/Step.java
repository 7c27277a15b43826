package org.roleseal.client.io;

import java.io.IOException;

/** Work that gives a result or fails. */
@FunctionalInterface
public interface Step<T> {
  T run() throws IOException;
}
