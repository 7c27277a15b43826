package org.roleseal.api.wire.files;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one span of bytes that a request asks for (RFC 9110, 14.2).
 *
 * @param first null if the final {@code last} bytes are meant
 * @param last included; {@link Long#MAX_VALUE} for all that follows
 */
public record ByteRange(@Nullable Long first, long last) {
  public static final String HEADER = "Range";

  private static final Pattern FORM = Pattern.compile("(?i)bytes=(\\d{1,18})?-(\\d{1,18})?");

  /** Null for any other header, such as one with several spans, which a server may ignore. */
  public static @Nullable ByteRange parse(@Nullable String header) {
    Matcher form = FORM.matcher(String.valueOf(header).strip());
    if (!form.matches()) {
      return null;
    }
    long last = form.group(2) == null ? Long.MAX_VALUE : Long.parseLong(form.group(2));
    if (form.group(1) == null) {
      return form.group(2) == null ? null : new ByteRange(null, last);
    }
    long first = Long.parseLong(form.group(1));
    return first <= last ? new ByteRange(first, last) : null;
  }

  /** Empty if none of the span lies within so many bytes. */
  public Optional<ContentRange> within(long total) {
    long from = first == null ? Math.max(0, total - last) : first;
    long to = first == null ? total - 1 : Math.min(last, total - 1);
    return from <= to ? Optional.of(new ContentRange(from, to, total)) : Optional.empty();
  }

  @Override
  public String toString() {
    return "bytes="
        + (first == null ? "" : first.toString())
        + "-"
        + (last == Long.MAX_VALUE ? "" : Long.toString(last));
  }
}
