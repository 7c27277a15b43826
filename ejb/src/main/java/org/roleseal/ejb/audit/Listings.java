package org.roleseal.ejb.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Page;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Paging;
import org.roleseal.ejb.Refusal;
import org.roleseal.persistence.audit.ChainRecords;
import org.roleseal.persistence.audit.RecordSearch;

/** Pages of either side's records. */
public final class Listings {
  private Listings() {}

  /**
   * Adds a filter's conditions to a search, and runs it.
   *
   * @param people the ids of those who have a name today
   * @param roles the role that has a name today; refuses an unknown one
   */
  public static Page<AuditRecord> page(
      ChainRecords chain,
      RecordSearch search,
      AuditFilter filter,
      Function<String, List<String>> people,
      Function<String, RoleId> roles) {
    if (filter.user() != null) {
      String user = clean(filter.user()).strip();
      search.user(user, Stream.concat(Stream.of(user), people.apply(user).stream()).toList());
    }
    Optional.ofNullable(filter.file()).map(Listings::clean).ifPresent(search::file);
    Optional.ofNullable(filter.role()).map(Listings::clean).map(roles).ifPresent(search::role);
    Optional.ofNullable(filter.since()).ifPresent(search::since);
    Optional.ofNullable(filter.until()).ifPresent(search::until);
    return numbered(chain.find(search, Paging.FETCH), AuditRecord::number);
  }

  /** The search for the page that follows a cursor. */
  public static RecordSearch from(@Nullable String cursor, boolean newestFirst) {
    return newestFirst
        ? new RecordSearch().before(cursor == null ? Long.MAX_VALUE : numberIn(cursor))
        : new RecordSearch().after(numberIn(cursor));
  }

  public static <T> Page<T> numbered(List<T> rows, Function<T, Long> number) {
    return Paging.page(rows, row -> List.of(number.apply(row).toString()), row -> row);
  }

  /** Before the first page, below any number that a row could have been given. */
  public static long numberIn(@Nullable String cursor) {
    try {
      return cursor == null ? Long.MIN_VALUE : Long.parseLong(Paging.key(cursor, 1).getFirst());
    } catch (NumberFormatException e) {
      throw Refusal.invalid("The parameter 'after' must be the 'next' of the page before.");
    }
  }

  /** As records have it. */
  private static String clean(String text) {
    if (text.isBlank()) {
      throw Refusal.invalid("A filter cannot be empty: give a name, or leave the filter out.");
    }
    return Names.printable(Names.nfc(text));
  }
}
