package org.roleseal.cli;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Ends the process. Once a virtual thread has waited for a socket, the JDK keeps a poller in a
 * system call, and the JVM's own exit waits 0.3 seconds for it in vain.
 */
final class Leaving {
  /** These have no shutdown hook and no buffered output left when they end. */
  private static final Set<String> TRANSFERS = Set.of("put", "get", "share", "mv");

  private Leaving() {}

  static void after(String command, int exit) {
    if (TRANSFERS.contains(command) && hasPoller() && !hasOwnOptions()) {
      atOnce(exit);
    }
    System.exit(exit);
  }

  private static boolean hasPoller() {
    ThreadGroup top = Thread.currentThread().getThreadGroup().getParent();
    Thread[] threads = new Thread[top.activeCount() + 16];
    return Arrays.stream(threads, 0, top.enumerate(threads))
        .anyMatch(thread -> thread.getName().contains("Poller"));
  }

  /** An agent or a recording writes its file during the JVM's own exit. */
  private static boolean hasOwnOptions() {
    return Stream.of("ROLESEAL_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .map(name -> System.getenv().getOrDefault(name, ""))
        .anyMatch(options -> options.contains("agent") || options.contains("-XX:"));
  }

  @SuppressWarnings("restricted") // _exit takes an int, and touches no memory.
  private static void atOnce(int exit) {
    Linker linker = Linker.nativeLinker();
    Optional<MemorySegment> function = linker.defaultLookup().find("_exit");
    try {
      if (function.isPresent()) {
        linker
            .downcallHandle(function.get(), FunctionDescriptor.ofVoid(ValueLayout.JAVA_INT))
            .invokeExact(exit);
      }
    } catch (Throwable e) {
      // The usual way is only slower.
    }
  }
}
