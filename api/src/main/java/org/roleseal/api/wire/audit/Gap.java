package org.roleseal.api.wire.audit;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.roleseal.api.Side;
import org.roleseal.api.audit.AuditEvent;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.crypto.Bytes;

/**
 * Where a chain that was put back takes up its latest checkpoint again. The record that tells of it
 * is hashed onto that checkpoint, and covers the records that were kept by naming their tip.
 *
 * @param kept where the records before it end
 * @param signed the latest checkpoint, which those records do not lead to
 */
public record Gap(ChainTip kept, ChainTip signed) {
  private static final String WORDS = "kept through record %s (%s), signed through record %s (%s)";
  private static final Pattern PATTERN =
      Pattern.compile(
          WORDS.replace("(%s)", "\\(((?:[0-9a-f]{64})?)\\)").replace("%s", "(\\d{1,18})") + "$");

  public static Optional<Gap> in(AuditRecord record) {
    AuditEvent event = record.event();
    Matcher found = PATTERN.matcher(String.valueOf(event.detail()));
    return event.is(AuditKind.RESTORED) && found.find()
        ? Optional.of(new Gap(tip(record.side(), found, 1), tip(record.side(), found, 3)))
        : Optional.empty();
  }

  /** The end of the detail of the record that tells of it. */
  public String words() {
    return WORDS.formatted(kept.number(), kept.hash().hex(), signed.number(), signed.hash().hex());
  }

  /** What that record follows. No number is used twice. */
  public ChainTip bridge() {
    return new ChainTip(signed.side(), Math.max(kept.number(), signed.number()), signed.hash());
  }

  private static ChainTip tip(Side side, Matcher found, int group) {
    Bytes hash = Bytes.of(HexFormat.of().parseHex(found.group(group + 1)));
    return new ChainTip(side, Long.parseLong(found.group(group)), hash);
  }
}
