package org.roleseal.persistence;

import org.jspecify.annotations.Nullable;

/**
 * Every column whose values are sealed under the sealing key, with the place that a value is bound
 * to. Changing the key reseals these, and refuses a database that has any other.
 */
public enum SealedColumn {
  MASTER(Schema.AUTHORITY, "organisation", "sealed_secrets", null, "master"),
  ETA(Schema.AUTHORITY, "generation", "sealed_eta", "id", "eta"),
  MASTER_SEED(Schema.AUTHORITY, "generation", "sealed_master_seed", "id", "master-seed"),
  ROLE_SECRET(Schema.AUTHORITY, "role", "sealed_secret", "id", "role"),
  USER_SECRET(Schema.AUTHORITY, "device", "sealed_user_secret", "id", "user-secret"),
  ROLE_KEY(Schema.AUTHORITY, "membership", "sealed_role_key", "id", "role-key"),
  PUB(Schema.AUTHORITY, "membership", "sealed_pub", "id", "pub"),
  SIGMA(Schema.AUTHORITY, "agreement", "sealed_sigma", "partner_id", "sigma"),
  RE_KEY(Schema.AUTHORITY, "agreement", "sealed_re_key", "partner_id", "re-key"),
  NAME_KEY(Schema.AUTHORITY, "space", "sealed_name_key", "id", "name-key"),
  EDITOR_KEY(Schema.AUTHORITY, "space", "sealed_editor_key", "id", "editor-key"),
  OUTBOX(Schema.AUTHORITY, "outbox", "sealed_update", "sequence", "outbox"),
  GATEWAY_KEY(Schema.GATEWAY, "gateway", "sealed_signing_key", null, "gateway-key"),
  TRANSPORT_KEY(Schema.GATEWAY, "gateway", "sealed_transport_key", null, "transport-key"),
  RELEASE_KEY(Schema.GATEWAY, "release_key", "sealed_key", "generation", "release-key"),
  GATEWAY_PUB(Schema.GATEWAY, "pub", "sealed_pub", "membership_id", "gateway-pub");

  /** How the name of such a column, and of no other binary one, begins. */
  public static final String PREFIX = "sealed_";

  private final Schema schema;
  private final String table;
  private final String column;
  private final @Nullable String key;
  private final String place;

  SealedColumn(Schema schema, String table, String column, @Nullable String key, String place) {
    this.schema = schema;
    this.table = table;
    this.column = column;
    this.key = key;
    this.place = place;
  }

  public Schema schema() {
    return schema;
  }

  public String table() {
    return table;
  }

  public String column() {
    return column;
  }

  /** The table's primary key. */
  public String key() {
    return key == null ? "id" : key;
  }

  /** Names the value's place in a table that has only one row. */
  public String place() {
    return place;
  }

  /**
   * Names the value's place in the row with this primary key. Give the key as the database holds
   * it.
   */
  public String place(Object row) {
    return key == null ? place : place + "/" + row;
  }
}
