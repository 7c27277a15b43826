package org.roleseal.demo;

import java.io.IOException;
import java.util.function.Consumer;

/** Tells each step and what came of it. */
record Narrator(Consumer<String> lines) {
  /** Returns what came of it, or throws if that is not what should have. */
  interface Step {
    String take() throws IOException;
  }

  void step(String what, Step step) {
    lines.accept(what);
    try {
      lines.accept("    " + step.take());
    } catch (IOException e) {
      throw new DemoFailure("The demo failed at: " + what + " " + e.getMessage());
    }
  }

  static void expect(boolean holds, String otherwise) throws IOException {
    if (!holds) {
      throw new IOException(otherwise);
    }
  }
}
