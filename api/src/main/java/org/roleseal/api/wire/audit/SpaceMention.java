package org.roleseal.api.wire.audit;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.naming.OrganisationId;

/**
 * How a record names a space or an entry in it, where it would otherwise have a file's name: as
 * {@code /SPACE-ID/ENTRY-ID}, with {@code //ORIGIN-ID} in front for a partner's. No own file's name
 * begins with a slash.
 *
 * @param origin absent for a space of the organisation that keeps the record
 * @param entryId absent for the space as a whole
 */
public record SpaceMention(
    @Nullable OrganisationId origin, String spaceId, @Nullable String entryId) {
  /** Of the mention of a space at home, with which that of each of its entries begins. */
  public static final int OWN_SPACE_LENGTH = 33;

  private static final Pattern FORM =
      Pattern.compile("(?://([0-9a-f]{64}))?/([0-9a-f]{32})(?:/([0-9a-f]{32}))?");

  public static SpaceMention of(String spaceId) {
    return new SpaceMention(null, spaceId, null);
  }

  public static SpaceMention of(String spaceId, String entryId) {
    return new SpaceMention(null, spaceId, entryId);
  }

  /** Empty for any other name. */
  public static Optional<SpaceMention> parse(String name) {
    Matcher parts = FORM.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    OrganisationId origin = parts.group(1) == null ? null : OrganisationId.parse(parts.group(1));
    return Optional.of(new SpaceMention(origin, parts.group(2), parts.group(3)));
  }

  public SpaceMention at(OrganisationId partner) {
    return new SpaceMention(partner, spaceId, entryId);
  }

  public SpaceMention wholeSpace() {
    return new SpaceMention(origin, spaceId, null);
  }

  /** What a record has as its file. */
  public Named named() {
    return new Named(Objects.requireNonNullElse(entryId, spaceId), toString());
  }

  @Override
  public String toString() {
    return (origin == null ? "" : "//" + origin)
        + "/"
        + spaceId
        + (entryId == null ? "" : "/" + entryId);
  }
}
