// The Java client. It is open, as Jackson reads and writes a profile's records by reflection.
open module org.roleseal.client {
  requires transitive org.roleseal.api;
  requires com.fasterxml.jackson.annotation;

  exports org.roleseal.client;

  provides java.nio.file.spi.FileSystemProvider with
      org.roleseal.client.RolesealFileSystemProvider;
}
