package org.roleseal.persistence.gateway;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.naming.Names;

/** The where clause of a query in which {@code f} is a file. It leaves sight to its caller. */
final class FileConditions {
  private final List<String> conditions = new ArrayList<>();
  private final Map<String, Object> values = new HashMap<>();

  /** Uses only the name from the filter's position, as each query breaks ties in its own way. */
  FileConditions(FileFilter filter) {
    if (filter.prefix() != null || !filter.isLookup()) {
      // Even the empty prefix keeps the database off the rows with no name, in a bin or a space.
      Bytes prefix = Bytes.utf8(Objects.requireNonNullElse(filter.prefix(), ""));
      and("f.name >= :from and f.name < :to", Map.of("from", prefix, "to", endOf(prefix)));
    }
    if (filter.name() != null) {
      and("f.name = :name", Map.of("name", Bytes.utf8(filter.name())));
    }
    if (filter.containing() != null) {
      String part = searchedPart(filter.containing());
      and("locate(:containing, f.searchName) > 0", Map.of("containing", part));
    }
    if (filter.id() != null) {
      and("f.id = :id and f.keptUntil is null", Map.of("id", filter.id()));
    }
    if (filter.after() != null) {
      and(
          filter.id() == null ? "f.name >= :afterName" : "(f.name is null or f.name >= :afterName)",
          Map.of("afterName", filter.after().name()));
    }
  }

  void and(String condition, Map<String, ?> itsValues) {
    conditions.add(condition);
    values.putAll(itsValues);
  }

  /** The conditions take the place of {@code %s}. */
  <T> TypedQuery<T> in(EntityManager entities, String query, Class<T> type) {
    TypedQuery<T> typed =
        entities.createQuery(query.replace("%s", String.join(" and ", conditions)), type);
    values.forEach(typed::setParameter);
    return typed;
  }

  static String searchedPart(String text) {
    return FileEntity.searchForm(Names.printable(text));
  }

  /** Above every name with this prefix, since UTF-8 never has the byte 0xff. */
  static Bytes endOf(Bytes prefix) {
    byte[] end = Arrays.copyOf(prefix.toArray(), prefix.length() + 1);
    end[prefix.length()] = (byte) 0xff;
    return Bytes.of(end);
  }
}
