package org.roleseal.cli.audit;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.naming.Names;

/** The forms in which audit records are printed. */
enum AuditFormat {
  TABLE,
  JSON,
  JSON_LINES,
  CSV;

  static AuditFormat forExport(@Nullable String name, String target) {
    if (name == null) {
      return target.toLowerCase(Locale.ROOT).endsWith(".csv") ? CSV : JSON_LINES;
    }
    return switch (name.strip().toLowerCase(Locale.ROOT)) {
      case "jsonl" -> JSON_LINES;
      case "csv" -> CSV;
      default ->
          throw Stop.usage("There is no format " + Names.quote(name) + ": give jsonl or csv.");
    };
  }
}
