package org.roleseal.ejb.gateway.history;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.history.VersionSpan.Openness;
import org.roleseal.crypto.hierarchy.Policy;
import org.roleseal.ejb.history.Dated;
import org.roleseal.ejb.history.Interval;
import org.roleseal.persistence.gateway.CapsuleEntity;
import org.roleseal.persistence.gateway.FileEventEntity;
import org.roleseal.persistence.gateway.FileEventEntity.Kind;

/** The past of one file under one id. For any moment it decides as an open would have. */
final class FilePast {
  /**
   * How one version opened.
   *
   * @param ownerId only where it opened for its owner alone
   */
  record State(Openness openness, Policy policy, @Nullable String ownerId) {}

  private final String id;
  private final List<CapsuleEntity> capsules;
  private final Map<String, List<FileEventEntity>> events;
  private final Map<String, Instant> deletions = new HashMap<>();
  private final List<FileEventEntity> handOvers;
  private final Instant left;

  /** Takes one capsule or more, and the events, each oldest first. */
  FilePast(String id, List<CapsuleEntity> capsules, List<FileEventEntity> events) {
    this.id = id;
    this.capsules = capsules;
    this.events = events.stream().collect(Collectors.groupingBy(FileEventEntity::subject));
    ofFile(Kind.DELETED).forEach(event -> deletions.putIfAbsent(event.detail(), event.happened()));
    handOvers = ofFile(Kind.HANDED_OVER).toList();
    left = ofFile(Kind.MOVED_OUT).map(FileEventEntity::happened).findFirst().orElse(Interval.NEVER);
  }

  String id() {
    return id;
  }

  @Nullable String spaceId() {
    return capsules.getFirst().spaceId();
  }

  /** When it was first stored; at the dawn of time, if that is not known. */
  Instant began() {
    return capsules.getFirst().isFromBeforeHistory()
        ? Instant.EPOCH
        : capsules.getFirst().storedAt();
  }

  /** Where it came from, if it was moved here. */
  Optional<String> formerId() {
    return ofFile(Kind.MOVED_IN).map(FileEventEntity::detail).findFirst();
  }

  String ownerAt(Instant moment) {
    return handOvers.reversed().stream()
        .filter(event -> !event.happened().isAfter(moment))
        .map(FileEventEntity::detail)
        .findFirst()
        .orElse(capsules.getFirst().ownerId());
  }

  /**
   * The copies of a version that was deleted before the upgrade may still open, for roles that are
   * not known.
   */
  Optional<Interval> beforeHistory() {
    return capsules.stream()
        .filter(CapsuleEntity::isFromBeforeHistory)
        .map(one -> one.policy().isEmpty() ? Interval.NEVER : one.storedAt())
        .max(Comparator.naturalOrder())
        .map(end -> new Interval(Instant.EPOCH, end));
  }

  /** Each version's states in order, from when it was stored. */
  SortedMap<Long, List<Dated<State>>> versions() {
    return capsules.stream()
        .filter(one -> one.policy().isPresent())
        .collect(
            Collectors.groupingBy(
                CapsuleEntity::version,
                TreeMap::new,
                Collectors.collectingAndThen(Collectors.toList(), this::statesOf)));
  }

  private List<Dated<State>> statesOf(List<CapsuleEntity> headers) {
    Instant deleted = deletions.getOrDefault(Long.toString(headers.getFirst().version()), left);
    List<Instant> moments = new ArrayList<>(List.of(deleted));
    handOvers.forEach(event -> moments.add(event.happened()));
    for (CapsuleEntity header : headers) {
      moments.add(header.storedAt());
      moments.add(requireNonNullElse(header.expires(), Interval.NEVER));
      about(header.id()).forEach(event -> moments.add(event.happened()));
    }
    Instant stored = headers.getFirst().storedAt();
    return Dated.joined(
        Interval.between(moments.stream().filter(moment -> !moment.isBefore(stored))).stream()
            .map(slice -> new Dated<>(slice, stateAt(slice.from(), headers, deleted))));
  }

  private State stateAt(Instant moment, List<CapsuleEntity> headers, Instant deleted) {
    List<CapsuleEntity> stored =
        headers.stream().filter(one -> !one.storedAt().isAfter(moment)).toList();
    List<Policy> open =
        stored.stream()
            .filter(one -> opensAt(moment, one))
            .flatMap(one -> one.policy().stream())
            .toList();
    boolean gone = !moment.isBefore(deleted);
    CapsuleEntity latest = stored.getLast();
    Policy policy = latest.policy().orElseThrow();
    if (!open.isEmpty()) {
      return new State(gone ? Openness.COPIES_ONLY : Openness.OPEN, Policy.joining(open), null);
    } else if (gone || isBarredAt(moment, latest)) {
      return new State(gone ? Openness.GONE : Openness.BARRED, policy, null);
    }
    return new State(
        isRecalledAt(moment, latest) ? Openness.RECALLED : Openness.EXPIRED,
        Policy.joining(List.of(policy, latest.keptPolicy().orElse(policy))),
        spaceId() == null ? ownerAt(moment) : null);
  }

  private boolean opensAt(Instant moment, CapsuleEntity header) {
    return moment.isBefore(requireNonNullElse(header.expires(), Interval.NEVER))
        && !isRecalledAt(moment, header)
        && !isBarredAt(moment, header);
  }

  private boolean isRecalledAt(Instant moment, CapsuleEntity header) {
    return kindsUntil(moment, header).contains(Kind.RECALLED);
  }

  private boolean isBarredAt(Instant moment, CapsuleEntity header) {
    List<Kind> kinds = kindsUntil(moment, header);
    return kinds.lastIndexOf(Kind.BARRED) > kinds.lastIndexOf(Kind.LIFTED);
  }

  private List<Kind> kindsUntil(Instant moment, CapsuleEntity header) {
    return about(header.id()).stream()
        .filter(event -> !event.happened().isAfter(moment))
        .map(FileEventEntity::kind)
        .toList();
  }

  private Stream<FileEventEntity> ofFile(Kind kind) {
    return about(id).stream().filter(event -> event.kind() == kind);
  }

  private List<FileEventEntity> about(String subject) {
    return events.getOrDefault(subject, List.of());
  }
}
