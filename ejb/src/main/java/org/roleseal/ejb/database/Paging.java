package org.roleseal.ejb.database;

import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.ejb.Refusal;

/**
 * Cuts listings into pages by key, so that a change between two pages skips and repeats nothing.
 */
public final class Paging {
  public static final int PAGE_SIZE = 500;

  /** One more than a page, to see whether another follows. */
  public static final int FETCH = PAGE_SIZE + 1;

  private Paging() {}

  /** The key in a cursor; before the first page, empty texts. */
  public static List<String> key(@Nullable String cursor, int parts) {
    if (cursor == null) {
      return Collections.nCopies(parts, "");
    }
    try {
      Bytes key = Bytes.of(Base64.getUrlDecoder().decode(cursor));
      return Decoder.whole(key, "cursor", in -> Stream.generate(in::text).limit(parts).toList());
    } catch (IllegalArgumentException | DamagedException e) {
      throw Refusal.invalid("The parameter 'after' must be the 'next' of the page before.");
    }
  }

  /** A page of rows that are in order, of which up to {@link #FETCH} were fetched. */
  public static <R, T> Page<T> page(
      List<R> rows, Function<R, List<String>> key, Function<R, T> item) {
    return page(rows, PAGE_SIZE, key, item);
  }

  /** A page of at most so many rows, for rows that may be large. */
  public static <R, T> Page<T> page(
      List<R> rows, int size, Function<R, List<String>> key, Function<R, T> item) {
    List<T> items = rows.stream().limit(size).map(item).toList();
    return new Page<>(items, rows.size() > size ? cursor(key.apply(rows.get(size - 1))) : null);
  }

  /** A page of a listing that is in memory as a whole, whose keys are unique. */
  public static <R, T> Page<T> pageOfAll(
      Collection<R> all, @Nullable String cursor, Function<R, String> key, Function<R, T> item) {
    String after = key(cursor, 1).getFirst();
    List<R> rows =
        all.stream()
            .filter(row -> key.apply(row).compareTo(after) > 0)
            .sorted(Comparator.comparing(key))
            .toList();
    return page(rows, row -> List.of(key.apply(row)), item);
  }

  /** A key for {@link #pageOfAll} by which later times come first. */
  public static String newestFirst(Instant time, String unique) {
    return (Long.MAX_VALUE - time.toEpochMilli()) + unique;
  }

  private static String cursor(List<String> key) {
    Encoder out = new Encoder();
    key.forEach(out::text);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(out.finish().toArray());
  }
}
