package org.roleseal.persistence.gateway;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A space's counters. They and its entries change only while this row is locked. */
@Entity
@Table(name = "space_tree")
public class TreeEntity {
  @Id private String id;
  private long lastChange;
  private int entries;
  private int topChildren;
  private long allBytes;
  private long presentBytes;

  protected TreeEntity() {}

  TreeEntity(String spaceId) {
    this.id = spaceId;
  }

  public String spaceId() {
    return id;
  }

  long lastChange() {
    return lastChange;
  }

  void advanceTo(long change) {
    lastChange = change;
  }

  /** With those in the bin. */
  public int entries() {
    return entries;
  }

  public void addEntries(int more) {
    entries += more;
  }

  public int topChildren() {
    return topChildren;
  }

  public void addTopChildren(int more) {
    topChildren += more;
  }

  /** The sealed bytes of all versions outside the bin. */
  public long presentBytes() {
    return presentBytes;
  }

  public void addPresentBytes(long more) {
    presentBytes += more;
  }

  public long binnedBytes() {
    return allBytes - presentBytes;
  }

  /** Counts versions that come or go, in the bin or outside it. */
  public void addBytes(long more) {
    allBytes += more;
  }
}
