package org.roleseal.client.spaces;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.hierarchy.Limits;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.space.EntryNames;

/**
 * A name in a space, as a user gives it: {@code /SPACE/a/b}, or {@code //ORG/SPACE/a/b} at a
 * partner. Slashes at its end do not count.
 *
 * @param parts below the space, in NFC; none for the space itself
 */
public record SpacePath(@Nullable String organisation, String space, List<String> parts) {
  public SpacePath {
    parts = List.copyOf(parts);
  }

  /** No own file's name begins with a slash. */
  public static boolean isOne(String name) {
    return name.startsWith("/");
  }

  /** Throws {@link InvalidInputException} unless it names a space, or something in one. */
  public static SpacePath parse(String text) {
    int first = text.startsWith("//") ? 3 : 1;
    List<String> words = List.of(text.replaceFirst("/++$", "").split("/", -1));
    if (!isOne(text) || words.size() <= first || words.get(first).isEmpty()) {
      throw new InvalidInputException(
          Names.quote(text)
              + " names no space: begin with /SPACE/, or at a partner with //ORG/SPACE/.");
    }
    List<String> parts = words.subList(first + 1, words.size());
    if (parts.size() > Limits.SPACE_DEPTH + 1) {
      throw new InvalidInputException(
          "%s lies below more than %d folders: give a shorter path."
              .formatted(Names.quote(text), Limits.SPACE_DEPTH));
    }
    return new SpacePath(
        first == 1 ? null : Names.check(words.get(2), "An organisation"),
        Names.check(words.get(first), "A space"),
        parts.stream().map(EntryNames::check).toList());
  }

  public boolean isRoot() {
    return parts.isEmpty();
  }

  /** Not for the space itself. */
  public String name() {
    return parts.getLast();
  }

  /** Not for the space itself. */
  public SpacePath parent() {
    return new SpacePath(organisation, space, parts.subList(0, parts.size() - 1));
  }

  public SpacePath resolve(String name) {
    return parse(this + "/" + name);
  }

  /** Whether it is the other or lies below it, if both are in one space. Case does not count. */
  public boolean startsWith(SpacePath other) {
    return parts.size() >= other.parts.size()
        && IntStream.range(0, other.parts.size())
            .allMatch(
                i -> EntryNames.fold(parts.get(i)).equals(EntryNames.fold(other.parts.get(i))));
  }

  /** The id of an entry, if this has the form {@code /SPACE/ID}. */
  public Optional<String> asId() {
    return parts.size() == 1 && Ids.isId(name())
        ? Optional.of(Ids.parse(name(), "an entry"))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return (organisation == null ? "/" : "//" + organisation + "/")
        + space
        + parts.stream().map(part -> "/" + part).collect(Collectors.joining());
  }
}
