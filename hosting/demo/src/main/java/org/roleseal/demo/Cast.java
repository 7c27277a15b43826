package org.roleseal.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.roleseal.api.wire.Json;

/** The demo's two organisations. Each has an account for each role, named after it. */
record Cast(List<Role> hospital, List<Role> institute) {
  static final String HOSPITAL = "hospital";
  static final String INSTITUTE = "institute";
  static final List<String> ORGANISATIONS = List.of(HOSPITAL, INSTITUTE);
  static final String ADMIN = "admin";
  static final String NEWCOMER = "newcomer";

  static final String SPACE = "study";

  record Role(String name, List<String> seniors, String description) {}

  static Cast load() throws IOException {
    try (InputStream json =
        requireNonNull(Cast.class.getResourceAsStream("/org/roleseal/realm/demo.json"))) {
      return Json.read(json.readAllBytes(), Cast.class);
    }
  }

  List<Role> roles(String organisation) {
    return organisation.equals(HOSPITAL) ? hospital : institute;
  }

  List<String> accounts(String organisation) {
    return Stream.concat(roles(organisation).stream().map(Role::name), Stream.of(ADMIN, NEWCOMER))
        .toList();
  }
}
