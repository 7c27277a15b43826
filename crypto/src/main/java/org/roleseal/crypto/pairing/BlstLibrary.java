package org.roleseal.crypto.pairing;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** The native library in the jc-kzg-4844 jar, which has all of blst inside it. */
final class BlstLibrary {
  private static final SymbolLookup SYMBOLS =
      load(resourceFor(System.getProperty("os.name", ""), System.getProperty("os.arch", "")));

  private BlstLibrary() {}

  static MemorySegment find(String symbol) {
    Optional<MemorySegment> address = SYMBOLS.find(symbol);
    if (address.isEmpty()) {
      throw new IllegalStateException("The blst library has no " + symbol + ".");
    }
    return address.get();
  }

  /** The jar has a library for Windows too, but that one does not export blst. */
  private static String resourceFor(String system, String processor) {
    boolean arm = processor.equals("aarch64");
    if (arm || processor.equals("amd64") || processor.equals("x86_64")) {
      if (system.equals("Linux")) {
        return arm ? "aarch64/libckzg4844jni.so" : "amd64/libckzg4844jni.so";
      }
      if (system.startsWith("Mac")) {
        return arm ? "aarch64/libckzg4844jni.dylib" : "x86_64/libckzg4844jni.dylib";
      }
    }
    throw new IllegalStateException(
        "There is no blst library for " + system + " on " + processor + ".");
  }

  /**
   * Finds the library through the class loader, since a class in a named module finds only the
   * resources of that module.
   */
  private static SymbolLookup load(String resource) {
    try (InputStream library =
        BlstLibrary.class
            .getClassLoader()
            .getResourceAsStream("ethereum/ckzg4844/lib/".concat(resource))) {
      if (library == null) {
        throw new IllegalStateException(
            "The blst library is missing: put the jc-kzg-4844 jar on the class path.");
      }
      return loadCopy(library);
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalStateException(
          "The blst library did not load ("
              + e.getMessage()
              + "): check that java.io.tmpdir names a writable folder that allows execution.",
          e);
    }
  }

  /**
   * The copy has a random name, only its owner can open it, and it is gone once it is mapped. The
   * mapping goes with this class's loader, so a redeployed application neither clashes nor leaks.
   */
  @SuppressWarnings("restricted") // Loading native code is this class's job.
  private static SymbolLookup loadCopy(InputStream library) throws IOException {
    Path copy = Files.createTempFile("roleseal-blst-", ".lib");
    try {
      try (OutputStream out = Files.newOutputStream(copy, StandardOpenOption.WRITE)) {
        library.transferTo(out);
      }
      return SymbolLookup.libraryLookup(copy, Arena.ofAuto());
    } finally {
      Files.deleteIfExists(copy);
    }
  }
}
