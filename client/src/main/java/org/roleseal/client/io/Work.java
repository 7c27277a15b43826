package org.roleseal.client.io;

import java.io.IOException;

/** Something that is done to a subject, and may fail. */
@FunctionalInterface
public interface Work<T> {
  void on(T subject) throws IOException;
}
