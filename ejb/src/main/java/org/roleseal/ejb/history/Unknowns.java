package org.roleseal.ejb.history;

import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.history.UnknownStretch;
import org.roleseal.ejb.Refusal;

/** The stretches of a period about which a side cannot tell, each with the reason. */
public record Unknowns(List<Dated<String>> stretches) {
  public static final String BEFORE_UPGRADE = "Release 1 kept no history of access.";
  public static final String RESTORED = "A restore has lost what happened then.";

  public static Unknowns within(Interval period, Stream<Dated<String>> all) {
    return new Unknowns(Dated.joined(all.flatMap(one -> one.within(period).stream())));
  }

  public List<Interval> intervals() {
    return stretches.stream().map(Dated::when).toList();
  }

  public List<UnknownStretch> about(UnknownStretch.Question question) {
    return stretches.stream()
        .map(
            one -> new UnknownStretch(one.when().from(), one.when().until(), question, one.value()))
        .toList();
  }

  /** An answer about one moment has no place for doubt, and must never pass for "nobody". */
  public void refuseAny() {
    if (!stretches.isEmpty()) {
      Dated<String> first = stretches.getFirst();
      throw Refusal.invalid(
          "Who had access at %s is not known. %s The audit trail, or an export of it, may tell."
              .formatted(first.when().from(), first.value()));
    }
  }
}
