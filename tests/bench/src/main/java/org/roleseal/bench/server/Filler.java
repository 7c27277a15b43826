package org.roleseal.bench.server;

import java.util.List;
import java.util.stream.Collectors;
import org.roleseal.api.Side;
import org.roleseal.bench.site.Databases;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/**
 * Loads users and files in bulk: rows of the true form and size, with noise for their keys and
 * nothing in the store. Each role gets ten members and a hundred files.
 */
final class Filler {
  private static final String COMMON =
      """
      set session_replication_role = replica;
      set synchronous_commit = off;
      create function pg_temp.id(n bigint, total bigint) returns text
        return lpad(to_hex(n * (9223372036854775807 / total)), 16, '0') || left(md5(n::text), 16);
      create function pg_temp.noise(bytes int) returns bytea
        return convert_to(repeat('x', bytes), 'UTF8');
      create temporary table roles as
        select n - 1 as n, id from unnest('{ROLE_IDS}'::bigint[]) with ordinality as given(id, n);
      create temporary table users as
        select n, md5('user' || n)::uuid::text as id, 'user-' || n as name, md5('device' || n) as device
        from generate_series(0, ROLES * 2 - 1) n;
      create temporary table held as
        select md5('membership' || m) as id, users.id as user_id, device, roles.id as role_id
        from generate_series(0, ROLES * 10 - 1) m
          join users on users.n = m / 5 join roles on roles.n = m % ROLES;
      """;

  private static final String AUTHORITY =
      """
      insert into account (id, name, name_key, revoked) select id, name, name, false from users;
      insert into device (id, user_id, name, enrolled, device_key, sealed_user_secret, certificate)
        select device, id, 'laptop', now(), pg_temp.noise(96), pg_temp.noise(125), pg_temp.noise(300)
        from users;
      insert into role_grant (id, user_id, role_id) select id, user_id, role_id from held;
      insert into membership (id, device_id, user_id, role_id, sealed_role_key, sealed_pub)
        select id, device, user_id, role_id, pg_temp.noise(125), pg_temp.noise(125) from held;
      """;

  private static final String GATEWAY =
      """
      insert into reader (id, name, revoked, grants) select id, name, false, '[]' from users;
      insert into reader_device (id, user_id, active) select device, id, true from users;
      insert into pub (membership_id, device_id, user_id, role_id, sealed_pub, generation)
        select id, device, user_id, role_id, pg_temp.noise(125), 1 from held;
      create temporary table files as
        select pg_temp.id(f, ROLES * 100) as id, users.id as owner_id, roles.id as role_id,
          'folder-' || left(md5('folder' || f), 2) || '/' || md5('name' || f) || '.pdf' as name
        from generate_series(0, ROLES * 100 - 1) f
          join users on users.n = f / 50 join roles on roles.n = f % ROLES
        order by f;
      insert into stored_file (id, owner_id, name, search_name, version, plain_size, written)
        select id, owner_id, convert_to(name, 'UTF8'), name, 1, 1000, now() from files;
      insert into file_role (file_id, organisation_id, role_id, name)
        select id, 'ORGANISATION', role_id, convert_to(name, 'UTF8') from files;
      insert into file_version (object_id, file_id, version, sealed_length, written)
        select id, id, 1, 1032, now() from files;
      insert into version_role (object_id, organisation_id, role_id)
        select id, 'ORGANISATION', role_id from files;
      insert into audit_capsule (capsule_id, file_id, file_name, owner_id, version)
        select id || id, id, name, owner_id, 1 from files;
      """;

  private Filler() {}

  static void load(Databases databases, OrganisationId organisation, List<RoleId> roles) {
    String ids = roles.stream().map(role -> "" + role.value()).collect(Collectors.joining(","));
    for (Side side : Side.values()) {
      databases.execute(
          side,
          (COMMON + (side == Side.AUTHORITY ? AUTHORITY : GATEWAY))
              .replace("ROLES", "" + roles.size())
              .replace("ORGANISATION", organisation.toString())
              .replace("ROLE_IDS", ids));
      // What PostgreSQL would otherwise do by itself, in the middle of the measuring.
      databases.execute(side, "vacuum analyze");
      databases.execute(side, "checkpoint");
    }
  }
}
