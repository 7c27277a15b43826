package org.roleseal.cli.invocation;

import java.io.Console;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Optional;

/** The standard streams, any of which may be a terminal. */
public enum Terminal {
  INPUT(0),
  OUTPUT(1),
  ERROR(2);

  private final int descriptor;

  Terminal(int descriptor) {
    this.descriptor = descriptor;
  }

  /** Java itself can tell only whether input and output both are, so the C library is asked. */
  @SuppressWarnings("restricted") // isatty takes and returns an int, and touches no memory.
  public boolean isAttached() {
    Linker linker = Linker.nativeLinker();
    Optional<MemorySegment> isatty = linker.defaultLookup().find("isatty");
    if (isatty.isEmpty()) {
      return Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent();
    }
    var signature = FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT);
    try {
      return (int) linker.downcallHandle(isatty.get(), signature).invokeExact(descriptor) == 1;
    } catch (Throwable e) {
      throw new IllegalStateException("isatty cannot be called.", e);
    }
  }
}
