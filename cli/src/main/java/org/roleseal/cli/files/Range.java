package org.roleseal.cli.files;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roleseal.cli.invocation.Stop;
import org.roleseal.crypto.naming.Names;

/** The bytes that {@code --range} names, counting from 0 and with both ends. */
record Range(long first, long last) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,18})-(\\d{1,18})?");

  static Range parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (form.matches()) {
      long last = form.group(2) == null ? Long.MAX_VALUE : Long.parseLong(form.group(2));
      Range range = new Range(Long.parseLong(form.group(1)), last);
      if (range.first <= range.last) {
        return range;
      }
    }
    throw Stop.usage(
        Names.quote(text)
            + " is not a range: give FIRST-LAST or FIRST-, as in 0-1023 for the first 1,024"
            + " bytes.");
  }

  long lengthWithin(long size) {
    return Math.min(last, size - 1) - first + 1;
  }
}
