package org.roleseal.ejb.gateway.files;

import java.util.HashSet;
import java.util.Set;

/**
 * The checks of headers that ask the database, and that have passed in one request. So many headers
 * of one device and one policy cost the queries of one.
 */
final class Passed {
  private record Check(String kind, Object subject) {}

  private final Set<Check> passed = new HashSet<>();

  void once(String kind, Object subject, Runnable check) {
    var named = new Check(kind, subject);
    if (!passed.contains(named)) {
      check.run();
      passed.add(named);
    }
  }
}
