package org.roleseal.cli.invocation;

import java.io.Console;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.roleseal.client.Passphrase;
import org.roleseal.client.Profile;
import org.roleseal.crypto.Secret;

/** Gets passphrases from the environment or, failing that, from the person at the terminal. */
public final class Passphrases implements Passphrase {
  private final Passphrase environment;
  private final BooleanSupplier onTerminal;

  Passphrases(Map<String, String> environment, BooleanSupplier onTerminal) {
    this.environment = Passphrase.from(environment);
    this.onTerminal = onTerminal;
  }

  @Override
  public Optional<Secret> get() throws IOException {
    return environment.get().or(() -> ask("Passphrase: "));
  }

  /**
   * Gets a new passphrase. The environment's is taken only for a profile that is not locked, as it
   * is otherwise the current one.
   */
  public Secret choose(Profile profile) throws IOException {
    Optional<Secret> given = profile.isLocked() ? Optional.empty() : environment.get();
    if (given.isPresent()) {
      return given.get();
    }
    Secret first = ask("New passphrase: ").orElseThrow(Passphrases::missing);
    try (Secret again = ask("The same again: ").orElseThrow(Passphrases::missing)) {
      if (!Arrays.equals(first.reveal(), again.reveal())) {
        throw Stop.usage("Nothing was changed, as the two passphrases differ: try again.");
      }
    }
    return first;
  }

  private Optional<Secret> ask(String prompt) {
    if (!onTerminal.getAsBoolean()) {
      return Optional.empty();
    }
    return Optional.ofNullable(System.console())
        .filter(Console::isTerminal)
        .map(console -> Optional.ofNullable(console.readPassword("%s", prompt)).map(String::new))
        .orElseGet(() -> askOnControllingTerminal(prompt))
        .map(Passphrase::typed);
  }

  /** Java has no console while input or output carries a file; the C library finds the terminal. */
  @SuppressWarnings("restricted") // getpass takes a C string, and returns one or null.
  private static Optional<String> askOnControllingTerminal(String prompt) {
    Linker linker = Linker.nativeLinker();
    Optional<MemorySegment> getpass = linker.defaultLookup().find("getpass");
    if (getpass.isEmpty()) {
      return Optional.empty();
    }
    var signature = FunctionDescriptor.of(ValueLayout.ADDRESS, ValueLayout.ADDRESS);
    try (Arena arena = Arena.ofConfined()) {
      var typed =
          (MemorySegment)
              linker
                  .downcallHandle(getpass.get(), signature)
                  .invokeExact(arena.allocateFrom(prompt));
      return typed.address() == 0
          ? Optional.empty()
          : Optional.of(typed.reinterpret(Integer.MAX_VALUE).getString(0));
    } catch (Throwable e) {
      throw new IllegalStateException("getpass cannot be called.", e);
    }
  }

  private static Stop missing() {
    return Stop.usage("The new passphrase is missing: use a terminal or --new-passphrase-file.");
  }
}
