package org.roleseal.ejb.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.SpaceMention;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.UserName;
import org.roleseal.ejb.database.Paging;
import org.roleseal.persistence.audit.ChainRecords;
import org.roleseal.persistence.audit.RecordSearch;

/** Pages of either side's records. */
public final class Listings {
  /** The longest name of a file, and a slash. */
  private static final int MAX_FILTER_LENGTH = 1025;

  /**
   * What the names in a filter mean on one side today.
   *
   * @param organisation this one's name, which may stand before that of a user
   * @param people the ids of those who have a name
   * @param roles the role that has a name; refuses an unknown one
   */
  public record Meanings(
      String organisation, Function<String, List<String>> people, Function<String, RoleId> roles) {}

  private Listings() {}

  /** Adds a filter's conditions to a search, and runs it. */
  public static Page<AuditRecord> page(
      ChainRecords chain, RecordSearch search, AuditFilter filter, Meanings meanings) {
    person(filter.user(), meanings, search::user);
    person(filter.actor(), meanings, search::actor);
    Optional.ofNullable(filter.file()).map(Listings::clean).ifPresent(file -> file(search, file));
    Optional.ofNullable(filter.role())
        .map(Listings::clean)
        .map(meanings.roles())
        .ifPresent(search::role);
    Optional.ofNullable(filter.since()).ifPresent(search::since);
    Optional.ofNullable(filter.until()).ifPresent(search::until);
    if (!filter.kinds().isEmpty()) {
      search.ofKinds(filter.kinds());
    }
    return numbered(chain.find(search, Paging.FETCH), AuditRecord::number);
  }

  private static void file(RecordSearch search, String given) {
    SpaceMention.parse(given)
        .filter(mention -> mention.entryId() == null)
        .ifPresentOrElse(search::space, () -> search.file(given));
  }

  private static void person(
      @Nullable String given, Meanings meanings, BiConsumer<String, List<String>> condition) {
    if (given != null) {
      String name = UserName.parse(clean(given), meanings.organisation()).toString();
      condition.accept(
          name, Stream.concat(Stream.of(name), meanings.people().apply(name).stream()).toList());
    }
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

  /**
   * Returns the record number in a cursor. Without a cursor, it is lower than any record's number.
   */
  public static long numberIn(@Nullable String cursor) {
    try {
      return cursor == null ? Long.MIN_VALUE : Long.parseLong(Paging.key(cursor, 1).getFirst());
    } catch (NumberFormatException e) {
      throw Refusal.invalid("The parameter 'after' must be the 'next' of the page before.");
    }
  }

  /** Checks a filter's text, and brings it into the form that records use. */
  private static String clean(String text) {
    if (text.isBlank()) {
      throw Refusal.invalid("A filter cannot be empty: give a name, or leave the filter out.");
    } else if (text.length() > MAX_FILTER_LENGTH) {
      throw Refusal.invalid("A filter has at most " + MAX_FILTER_LENGTH + " characters.");
    }
    return Names.printable(Names.nfc(text));
  }
}
