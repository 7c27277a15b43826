package org.roleseal.crypto.envelope;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.AgeException.Kind;

/**
 * The keys in some identity files: each on a line, among blank lines and comments. A key of a kind
 * that is not known here, such as a plugin's, is passed over so that the others still open files. A
 * mistyped key of a known kind is an error. Closing this wipes the keys.
 */
public final class Identities implements AutoCloseable {
  public static final int MAX_KEYS = 1024;

  private final List<Identity> keys = new ArrayList<>();

  /** The line of the first key that was passed over; 0 if there is none. */
  private int unknownLine;

  private Identities() {}

  /** Reads one file, and wipes the array. */
  public static Identities parse(byte[] file) {
    try (Secret saved = Secret.owning(file)) {
      return parse(List.of(saved));
    }
  }

  /** Refuses files that have no usable key between them. */
  public static Identities parse(List<Secret> files) {
    var identities = new Identities();
    try {
      files.forEach(file -> identities.read(linesOf(file)));
      identities.checkNotEmpty();
      return identities;
    } catch (InvalidInputException e) {
      identities.close();
      throw e;
    }
  }

  /** At least one, in the order of the files. They live until this is closed. */
  public List<Identity> keys() {
    return List.copyOf(keys);
  }

  /** As {@link Age#decrypt}, but says so if a key that was passed over might have opened it. */
  public InputStream decrypt(InputStream file) throws IOException {
    try {
      return Age.decrypt(keys, file);
    } catch (AgeException e) {
      throw e.kind() == Kind.NO_MATCH && unknownLine > 0
          ? new AgeException(Kind.NO_MATCH, e.getMessage() + " " + unknownKind())
          : e;
    }
  }

  private static List<String> linesOf(Secret file) {
    byte[] content = file.reveal();
    try {
      return SavedText.decode(content).lines().map(String::strip).toList();
    } finally {
      Arrays.fill(content, (byte) 0);
    }
  }

  private void read(List<String> lines) {
    if (lines.contains(Header.VERSION_LINE) || lines.contains(Armor.BEGIN)) {
      throw new InvalidInputException(
          "The identity file is itself encrypted: open it with age --decrypt first.");
    }
    // An SSH key takes several lines.
    boolean inPemBlock = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (inPemBlock || line.startsWith("-----BEGIN ") || isOfUnknownKind(line)) {
        unknownLine = unknownLine == 0 ? i + 1 : unknownLine;
        inPemBlock = (inPemBlock || line.startsWith("-----")) && !line.startsWith("-----END ");
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        add(line, i + 1);
      }
    }
  }

  private static boolean isOfUnknownKind(String line) {
    return line.startsWith("AGE-")
        && !line.startsWith(X25519Identity.PREFIX + "1")
        && !line.startsWith(HybridIdentity.PREFIX + "1");
  }

  private void add(String line, int number) {
    if (keys.size() == MAX_KEYS) {
      throw new InvalidInputException(
          "The identity files hold more than " + MAX_KEYS + " keys: give fewer.");
    }
    try {
      keys.add(Identity.parse(line));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "Line " + number + " of the identity file cannot be used. " + e.getMessage());
    }
  }

  private void checkNotEmpty() {
    if (keys.isEmpty()) {
      throw new InvalidInputException(
          unknownLine > 0
              ? unknownKind()
              : "The identity file holds no key: choose the one with a line AGE-SECRET-KEY-...");
    }
  }

  private String unknownKind() {
    return "Line "
        + unknownLine
        + " of the identity file is a plugin's, SSH or other key that Roleseal cannot use: try it"
        + " with age --decrypt.";
  }

  @Override
  public void close() {
    keys.forEach(Identity::close);
  }

  @Override
  public String toString() {
    return "Identities[redacted]";
  }
}
