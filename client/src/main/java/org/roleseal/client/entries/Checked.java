package org.roleseal.client.entries;

import java.util.ArrayList;
import java.util.List;

/** An answer of the gateway, parted into what this device accepts and what it sets aside. */
public record Checked(List<SignedEntry> good, List<BadEntry> bad) {
  static Checked none() {
    return new Checked(new ArrayList<>(), new ArrayList<>());
  }

  void add(Checked more) {
    good.addAll(more.good);
    bad.addAll(more.bad);
  }
}
