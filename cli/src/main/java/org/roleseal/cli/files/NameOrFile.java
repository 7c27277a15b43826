package org.roleseal.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.roleseal.cli.invocation.Input;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.envelope.AgeException;
import org.roleseal.crypto.envelope.Armor;
import org.roleseal.crypto.naming.Names;

/** An argument that may be a stored file's name or id, or the path of a sealed file. */
final class NameOrFile {
  static final String HELP =
      "A stored file's name or id; or a sealed file here, or - for standard input.";

  private static final String AGE = "age-encryption.org/";

  private final String argument;

  NameOrFile(String argument) {
    this.argument = argument;
  }

  /** No own file's name begins with a slash. */
  static boolean isInSpace(String name) {
    return name.startsWith("/");
  }

  /** Whether it can only be a path, as {@code -}, {@code ./a} and an existing {@code /a/b} are. */
  boolean isPathOnly() {
    try {
      if (isInSpace(argument)) {
        return !Names.checkFileName(argument.replaceFirst("^//?", "")).contains("/")
            || existsHere();
      }
      Names.checkFileName(argument);
      return argument.equals(Input.STANDARD);
    } catch (InvalidInputException e) {
      return true;
    }
  }

  /** Whether it looks like a name in a space, but may as well be a slip in a path. */
  boolean hasFolderHere() {
    try {
      return isInSpace(argument) && Files.isDirectory(Path.of(argument).resolveSibling(""));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  boolean existsHere() {
    try {
      return Files.exists(Path.of(argument)) && !Files.isDirectory(Path.of(argument));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /**
   * Whether a local age file has this path. A local plaintext does not count, as it often has the
   * name of the file that was stored from it.
   */
  boolean isSealedHere() throws IOException {
    if (!existsHere()) {
      return false;
    } else if (!Files.isRegularFile(Path.of(argument))) {
      return true;
    }
    try (InputStream in = Files.newInputStream(Path.of(argument))) {
      byte[] start = Armor.decodeIfArmored(in).readNBytes(AGE.length());
      return new String(start, StandardCharsets.ISO_8859_1).equals(AGE);
    } catch (AgeException e) {
      return false;
    }
  }
}
