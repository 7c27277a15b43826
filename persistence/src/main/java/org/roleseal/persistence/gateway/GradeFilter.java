package org.roleseal.persistence.gateway;

import jakarta.persistence.TypedQuery;
import java.util.EnumSet;
import java.util.Set;

/**
 * Picks the versions that have one of these protections, and the post-quantum ones whose generation
 * is in this range. Both ends belong to it.
 */
public record GradeFilter(Set<Protection> protections, long firstGeneration, long lastGeneration) {
  public static final GradeFilter ALL =
      new GradeFilter(EnumSet.allOf(Protection.class), 0, Long.MAX_VALUE);

  /** The condition on a {@link Grade} that the query calls {@code v.grade}. */
  static final String CONDITION =
      """
      (v.grade.protection in :protections
        or (v.grade.protection = :best and v.grade.keyGeneration between :first and :last))
      """;

  public static GradeFilter of(Protection... protections) {
    return new GradeFilter(Set.of(protections), 1, 0);
  }

  /** Picks the post-quantum versions of the generations after this one. */
  public static GradeFilter after(long generation) {
    return new GradeFilter(Set.of(), generation + 1, Long.MAX_VALUE);
  }

  /** Also picks the post-quantum versions of the generations up to this one. */
  public GradeFilter orThrough(long generation) {
    return new GradeFilter(protections, 0, generation);
  }

  <T> TypedQuery<T> bind(TypedQuery<T> query) {
    return query
        .setParameter("protections", protections)
        .setParameter("best", Protection.POST_QUANTUM)
        .setParameter("first", firstGeneration)
        .setParameter("last", lastGeneration);
  }
}
