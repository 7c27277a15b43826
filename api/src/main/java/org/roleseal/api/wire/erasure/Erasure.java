package org.roleseal.api.wire.erasure;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.Named;
import org.roleseal.crypto.InvalidInputException;

/** All that an erasure takes, by ids alone, so that it can be kept and applied again. */
public record Erasure(String id, Instant time, Named by, String reason, List<ErasedItem> items) {
  public static final int MAX_FILES = 10_000;
  public static final int MAX_ITEMS = 200_000;

  /** What an item is. */
  public enum ItemKind {
    FILE,
    /** Only spaces have folders. */
    FOLDER,
    /** The former names of a file that stays. */
    FORMER_NAMES,
    HEADERS,
    /** Records that have a name as text, and not by its file's id. */
    GATEWAY_RECORDS,
    AUTHORITY_RECORDS,
    /** Requests and emergencies whose reason or note quotes a name. */
    REASONS,
    /** The authority's records of such reasons and notes. */
    REASON_RECORDS;

    public boolean hasFile() {
      return this == FILE || this == FOLDER || this == FORMER_NAMES;
    }

    String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** A file, a folder, a header, a request, an emergency, or a record by its number. */
  public record ErasedItem(ItemKind kind, String id, @Nullable String spaceId) {
    public static ErasedItem record(Side side, long number) {
      return new ErasedItem(
          side == Side.GATEWAY ? ItemKind.GATEWAY_RECORDS : ItemKind.AUTHORITY_RECORDS,
          Long.toString(number),
          null);
    }

    boolean wellFormed() {
      return id.matches(
              kind.hasFile() || kind == ItemKind.REASONS
                  ? "[0-9a-f]{32}"
                  : kind == ItemKind.HEADERS ? "[0-9a-f]{64}" : "[0-9]{1,18}")
          && (spaceId == null
              ? kind != ItemKind.FOLDER
              : kind.hasFile() && spaceId.matches("[0-9a-f]{32}"));
    }
  }

  /** Joins the parts of one erasure, which logs and exports have in many lines. */
  public static Erasure joined(List<Erasure> parts) {
    Erasure first = Collections.min(parts, Comparator.comparing(Erasure::time));
    return new Erasure(
        first.id,
        first.time,
        first.by,
        parts.stream().map(Erasure::reason).filter(text -> !text.isEmpty()).findFirst().orElse(""),
        parts.stream().flatMap(part -> part.items.stream()).distinct().toList());
  }

  /** Throws {@link InvalidInputException} unless it is well formed and within the limits. */
  public Erasure checked() {
    if (!id.matches("[0-9a-f]{32}")
        || reason.length() > Reason.MAX_LENGTH
        || items.size() > MAX_ITEMS
        || !items.stream().allMatch(ErasedItem::wellFormed)) {
      throw new InvalidInputException("An erasure is not in its one form, or is too large.");
    }
    return this;
  }

  public boolean covers(Erasure other) {
    return Set.copyOf(items).containsAll(other.items);
  }

  public Erasure with(List<ErasedItem> others) {
    return new Erasure(id, time, by, reason, others);
  }

  public Erasure at(Instant made) {
    return new Erasure(id, made, by, reason, items);
  }

  public Set<String> ids(ItemKind kind) {
    return items.stream()
        .filter(item -> item.kind == kind)
        .map(ErasedItem::id)
        .collect(Collectors.toSet());
  }

  /** Of all its files and folders, in order. */
  public List<String> fileIds() {
    return items.stream().filter(item -> item.kind.hasFile()).map(ErasedItem::id).sorted().toList();
  }

  public List<ErasedEntry> entries() {
    return items.stream()
        .flatMap(
            item ->
                Stream.ofNullable(item.spaceId)
                    .map(space -> new ErasedEntry(space, item.id, item.kind == ItemKind.FOLDER)))
        .toList();
  }

  /** The items that only a {@link Warrant} can name. */
  public List<ErasedItem> reasons() {
    return items.stream()
        .filter(item -> item.kind == ItemKind.REASONS || item.kind == ItemKind.REASON_RECORDS)
        .toList();
  }

  /** Without who made it and why. A partner's servers have no name from a space. */
  public Erasure forPartners() {
    return new Erasure(
        id,
        time,
        Named.SYSTEM,
        "",
        items.stream().filter(item -> item.kind.hasFile() && item.spaceId == null).toList());
  }
}
