package org.roleseal.ejb.audit;

import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.wire.audit.RecordNames;
import org.roleseal.api.wire.erasure.Erasure;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.naming.Names;
import org.roleseal.persistence.audit.Mention;

/**
 * Finds erased names where a record has them as someone typed them, and not by their file's id.
 * Case does not count.
 */
public final class TypedNames {
  /** A sentence has a file's name in quotes, and a request has it in its query. */
  private static final Pattern BEFORE_A_NAME =
      Pattern.compile("(?:file|called) '|[?&](?:name|prefix|path|text|file)=");

  private static final Pattern AFTER_A_NAME = Pattern.compile("['&…]|$");

  private final Set<String> files = new HashSet<>();
  private final Set<String> folders = new HashSet<>();

  /** A folder's name has no slash at its end. */
  public TypedNames(Collection<String> fileNames, Collection<String> folderNames) {
    for (String name : fileNames) {
      files.add(Names.key(name));
      // A sentence has only the start of a long name.
      files.add(Names.key(Names.quote(name).replaceAll("^'|…?'$", "")));
    }
    folderNames.forEach(name -> folders.add(Names.key(name)));
  }

  /** Whether a refusal's detail names any file at all. */
  public static boolean mayBeIn(Mention record) {
    return record.is(AuditKind.REFUSAL) && BEFORE_A_NAME.matcher(record.detail()).find();
  }

  /** The records of another file of the same name are that file's, and stay. */
  public boolean areIn(Mention record) {
    if (!record.is(AuditKind.REFUSAL)) {
      return record.holdsTypedText()
          && record.fileId().isEmpty()
          && isInAFolder(Names.key(record.fileName()));
    } else if (include(record.fileName())) {
      return record.fileId().isEmpty();
    }
    return BEFORE_A_NAME
        .matcher(record.detail())
        .results()
        .map(start -> record.detail().substring(start.end()))
        .anyMatch(
            rest ->
                AFTER_A_NAME
                    .matcher(rest)
                    .results()
                    .anyMatch(end -> include(rest.substring(0, end.start()))));
  }

  private boolean include(String name) {
    String key = Names.key(name);
    return files.contains(key) || isInAFolder(key + "/");
  }

  private boolean isInAFolder(String key) {
    for (int slash = key.indexOf('/'); slash > 0; slash = key.indexOf('/', slash + 1)) {
      if (folders.contains(key.substring(0, slash))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The records that an erasure lists by number. After a restore a number is used again, so a later
   * record is not meant.
   */
  public static Predicate<Mention> listedIn(Erasure erasure, Erasure.ItemKind kind) {
    Set<String> numbers = erasure.ids(kind);
    Instant latest = erasure.time().plus(Federation.CLOCK_TOLERANCE);
    return record ->
        numbers.contains(Long.toString(record.number()))
            && !record.time().isAfter(latest)
            && !record.detail().equals(RecordNames.ERASED);
  }
}
