package org.roleseal.inprocess.simulation;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** What happened under one seed. It holds no key, id or time, so a replay gives the same lines. */
final class History {
  private final List<String> lines = new CopyOnWriteArrayList<>();

  void note(String line) {
    lines.add(line);
  }

  List<String> lines() {
    return List.copyOf(lines);
  }
}
