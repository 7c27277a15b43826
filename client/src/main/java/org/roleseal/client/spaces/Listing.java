package org.roleseal.client.spaces;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.roleseal.client.entries.BadEntry;
import org.roleseal.crypto.space.EntryNames;

/** What lies directly in a folder: its folders and then its files, each in natural order. */
public record Listing(List<SpaceEntry> entries, List<BadEntry> setAside) {
  private record Keyed(String key, SpaceEntry entry) {}

  /** Entries whose names clash are set aside, as nothing says which of them is the right one. */
  static Listing of(Collection<SpaceEntry> found, Collection<BadEntry> bad) {
    List<Keyed> keyed =
        found.stream()
            .map(one -> new Keyed(EntryNames.fold(one.name()), one))
            .sorted(Comparator.comparing(Keyed::key, Listing::naturally))
            .toList();
    List<SpaceEntry> entries = new ArrayList<>();
    List<BadEntry> setAside = new ArrayList<>(bad);
    for (int i = 0; i < keyed.size(); i++) {
      Keyed one = keyed.get(i);
      if ((i > 0 && keyed.get(i - 1).key().equals(one.key()))
          || (i + 1 < keyed.size() && keyed.get(i + 1).key().equals(one.key()))) {
        setAside.add(
            new BadEntry(one.entry().id(), one.entry().parent().id(), BadEntry.Kind.CLASHING));
      } else {
        entries.add(one.entry());
      }
    }
    entries.sort(Comparator.comparing(one -> !one.isFolder()));
    return new Listing(entries, setAside);
  }

  /** Compares runs of digits as numbers, so that 2 comes before 10. */
  public static int naturally(String one, String other) {
    int i = 0;
    int j = 0;
    while (i < one.length() && j < other.length()) {
      int endI = endOfDigits(one, i);
      int endJ = endOfDigits(other, j);
      boolean numbers = endI > i && endJ > j;
      int order =
          numbers ? asNumbers(one, i, endI, other, j, endJ) : one.charAt(i) - other.charAt(j);
      if (order != 0) {
        return order;
      }
      i = numbers ? endI : i + 1;
      j = numbers ? endJ : j + 1;
    }
    int rest = (one.length() - i) - (other.length() - j);
    return rest != 0 ? rest : one.compareTo(other);
  }

  private static int asNumbers(String one, int fromI, int endI, String other, int fromJ, int endJ) {
    String a = withoutZeros(one, fromI, endI);
    String b = withoutZeros(other, fromJ, endJ);
    return a.length() != b.length() ? a.length() - b.length() : a.compareTo(b);
  }

  private static String withoutZeros(String text, int from, int end) {
    int start = from;
    while (start < end && text.charAt(start) == '0') {
      start++;
    }
    return text.substring(start, end);
  }

  private static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
