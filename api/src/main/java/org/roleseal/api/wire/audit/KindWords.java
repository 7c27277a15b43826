package org.roleseal.api.wire.audit;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;

/** Reads the kinds that a filter names. */
public final class KindWords {
  private KindWords() {}

  /** Throws {@link InvalidInputException} for an unknown word, with the nearest one. */
  public static Set<AuditKind> parse(Collection<String> words) {
    return words.stream().map(KindWords::parse).collect(Collectors.toSet());
  }

  private static AuditKind parse(String word) {
    Map<String, AuditKind> known =
        Stream.of(AuditKind.values()).collect(Collectors.toMap(AuditKind::word, kind -> kind));
    AuditKind kind = known.get(Names.key(word));
    if (kind == null) {
      throw new InvalidInputException(
          "There is no kind of record "
              + Names.quote(word)
              + Names.suggest(word, known.keySet(), "leave the filter out"));
    }
    return kind;
  }
}
