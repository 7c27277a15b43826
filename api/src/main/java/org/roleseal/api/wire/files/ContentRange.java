package org.roleseal.api.wire.files;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bytes of a partial answer, both ends included, among so many in all (RFC 9110, 14.4). */
public record ContentRange(long first, long last, long total) {
  public static final String HEADER = "Content-Range";

  private static final Pattern FORM = Pattern.compile("bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18})");

  /** Empty for a header that is missing or cannot be true. */
  public static Optional<ContentRange> parse(@Nullable String header) {
    Matcher form = FORM.matcher(String.valueOf(header));
    if (!form.matches()) {
      return Optional.empty();
    }
    return Optional.of(
            new ContentRange(
                Long.parseLong(form.group(1)),
                Long.parseLong(form.group(2)),
                Long.parseLong(form.group(3))))
        .filter(range -> range.first <= range.last && range.last < range.total);
  }

  /** The total in the header of an answer that has none of the bytes that were asked for. */
  public static Optional<Long> parseUnsatisfied(String header) {
    return Optional.of(header)
        .filter(text -> text.matches("bytes \\*/\\d{1,18}"))
        .map(text -> Long.valueOf(text.substring(text.indexOf('/') + 1)));
  }

  public long length() {
    return last - first + 1;
  }

  @Override
  public String toString() {
    return "bytes " + first + "-" + last + "/" + total;
  }
}
