/** The servers' JSON. It is open, as Jackson reads and writes its records by reflection. */
@SuppressWarnings("module") // The client is built after this module.
open module org.roleseal.api {
  requires transitive org.roleseal.crypto;
  requires tools.jackson.databind;

  exports org.roleseal.api;
  exports org.roleseal.api.access;
  exports org.roleseal.api.audit;
  exports org.roleseal.api.erasure;
  exports org.roleseal.api.files;
  exports org.roleseal.api.groups;
  exports org.roleseal.api.history;
  exports org.roleseal.api.imports;
  exports org.roleseal.api.partners;
  exports org.roleseal.api.people;
  exports org.roleseal.api.roles;
  exports org.roleseal.api.spaces;
  exports org.roleseal.api.status;
  exports org.roleseal.api.outbound to
      org.roleseal.client;
  exports org.roleseal.api.protocol to
      org.roleseal.client;
  exports org.roleseal.api.wire to
      org.roleseal.client;
  exports org.roleseal.api.wire.access to
      org.roleseal.client;
  exports org.roleseal.api.wire.audit to
      org.roleseal.client;
  exports org.roleseal.api.wire.erasure to
      org.roleseal.client;
  exports org.roleseal.api.wire.federation to
      org.roleseal.client;
  exports org.roleseal.api.wire.files to
      org.roleseal.client;
  exports org.roleseal.api.wire.groups to
      org.roleseal.client;
  exports org.roleseal.api.wire.history to
      org.roleseal.client;
  exports org.roleseal.api.wire.imports to
      org.roleseal.client;
  exports org.roleseal.api.wire.partners to
      org.roleseal.client;
  exports org.roleseal.api.wire.people to
      org.roleseal.client;
  exports org.roleseal.api.wire.roles to
      org.roleseal.client;
  exports org.roleseal.api.wire.spaces to
      org.roleseal.client;
  exports org.roleseal.api.wire.status to
      org.roleseal.client;
}
