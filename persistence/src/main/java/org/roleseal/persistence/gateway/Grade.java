package org.roleseal.persistence.gateway;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;

/**
 * All that decides whether a version is post-quantum.
 *
 * @param keyGeneration the generation in which its file key was first sealed
 */
@Embeddable
public record Grade(
    @Column(nullable = false) @Enumerated(EnumType.STRING) Protection protection,
    @Column(nullable = false) long keyGeneration) {
  static final Grade OF_RELEASE_1 = new Grade(Protection.FORMAT_1, 0);

  /** The grade after a header of the given grade has replaced the one before, for the same key. */
  public Grade followedBy(Grade header) {
    return new Grade(
        protection.followedBy(header.protection), Math.min(keyGeneration, header.keyGeneration));
  }

  public Grade inFormat1() {
    return new Grade(Protection.FORMAT_1, keyGeneration);
  }
}
