package org.roleseal.persistence.gateway;

import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** How many versions of one grade an owner has. It changes only under that owner's lock. */
@Entity
@Table(name = "version_count")
@SuppressWarnings("UnusedVariable") // Queries read the rest.
public class VersionCountEntity {
  @Id private String id;
  private String ownerId;
  @Embedded private Grade grade;
  private long versions;

  protected VersionCountEntity() {}

  VersionCountEntity(String ownerId, Grade grade) {
    this.id = idOf(ownerId, grade);
    this.ownerId = ownerId;
    this.grade = grade;
  }

  static String idOf(String ownerId, Grade grade) {
    return grade.protection() + "/" + grade.keyGeneration() + "/" + ownerId;
  }

  void add(long more) {
    versions += more;
  }
}
