package org.roleseal.settings;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Zone;

/**
 * How this server is set up. It holds no secret, only the places of some.
 *
 * @param organisation the organisation's name
 * @param zone the sides that this server runs
 * @param peer the other zone, unless this one runs both sides
 * @param url the server's public address, without the API's path or a closing slash
 * @param issuer the address of the Keycloak realm
 * @param directoryUrl the address of that realm in Keycloak's admin API
 * @param data the folder of the embedded databases and the store
 * @param storage the databases and the store that are not in that folder
 * @param sealingKeyFile holds the 32 bytes that seal the master secrets
 * @param hsm the token that locks those bytes; null if they are in the clear
 * @param directorySecretFile holds the secret of the Keycloak client {@code roleseal-server}; the
 *     public zone has none
 * @param organisationIdFile written at the first start, after which no database may be empty
 * @param mail the server that takes notices; null if none are mailed
 * @param ingest whether systems that run no client may post plaintext to be sealed
 * @param approval whether a new device waits to be approved
 * @param timeZone the zone in which a date ends
 * @param uploadLife how long an unfinished upload is kept after its last part
 * @param lease how long the gateway opens files without hearing from its authority
 * @param directoryBound how soon a change in the directory is in effect
 * @param absenceTime how long a user whom the directory lacks keeps their grants
 * @param boardValidity how far ahead the authority signs that an epoch is current
 * @param binTime how long a removed file can be restored
 * @param deviceLife how long a device may go unused before it lapses
 * @param quota the most sealed bytes that a user may keep; null for no limit
 * @param spaceQuota the same for a space that has no quota of its own
 * @param siem null if no SIEM gets the audit trail
 * @param trustedProxies those that may say for whom they pass a request on
 * @param requestRate the most requests that one node takes from one caller in a second
 */
public record Settings(
    String organisation,
    Zone zone,
    @Nullable Peer peer,
    URI url,
    URI issuer,
    URI directoryUrl,
    Path data,
    StorageSettings storage,
    Path sealingKeyFile,
    @Nullable HsmSettings hsm,
    @Nullable Path directorySecretFile,
    Path organisationIdFile,
    @Nullable MailSettings mail,
    boolean ingest,
    boolean approval,
    ZoneId timeZone,
    Duration uploadLife,
    Duration lease,
    Duration directoryBound,
    Duration absenceTime,
    Duration boardValidity,
    Duration binTime,
    Duration deviceLife,
    @Nullable Long quota,
    @Nullable Long spaceQuota,
    @Nullable SiemSettings siem,
    TrustedProxies trustedProxies,
    int requestRate) {

  public static Settings from(SettingsSource source) {
    URI issuer = source.address("issuer");
    URI admin = URI.create(issuer.toString().replaceFirst("/realms/([^/]+)$", "/admin/realms/$1"));
    Zone zone =
        Zone.valueOf(source.choice("zone", "all", "private", "public").toUpperCase(Locale.ROOT));
    return new Settings(
        source.text("organisation"),
        zone,
        zone == Zone.ALL ? null : Peer.from(source),
        source.address("url"),
        issuer,
        source.address("directory-url", admin),
        source.folder("data"),
        StorageSettings.from(source),
        source.file("sealing-key-file"),
        HsmSettings.from(source),
        zone.runs(Side.AUTHORITY) ? source.file("directory-secret-file") : null,
        source
            .fileToWrite("organisation-id-file")
            .orElse(source.folder("data").resolve("organisation.id")),
        zone.runs(Side.AUTHORITY) ? MailSettings.from(source) : null,
        source.flag("ingest", false),
        source.choice("enrolment", "auto", "approval").equals("approval"),
        source.timeZone("time-zone", ZoneId.systemDefault()),
        source.span("upload-life", Duration.ofDays(7)),
        source.span("lease", Duration.ofMinutes(15)),
        source.span("directory-bound", Duration.ofSeconds(60)),
        source.span("absence-time", Duration.ofDays(30)),
        source.span("board-validity", Duration.ofHours(24)),
        source.span("bin-time", Duration.ofDays(30)),
        source.span("device-life", Duration.ofDays(90)),
        source.size("quota").orElse(null),
        source.size("space-quota").or(() -> source.size("quota")).orElse(null),
        SiemSettings.from(source),
        TrustedProxies.from(source),
        source.count("request-rate", 2_000));
  }

  /** Why a server that has run before does not start on an empty database. */
  public String lostDatabase(Side side) {
    return ("The %s's database is empty, though %s shows that this server has run: correct its"
            + " address or restore a backup, or remove that file to begin with nothing.")
        .formatted(side.word(), organisationIdFile);
  }

  /** Where devices and partners find the gateway. */
  public URI gatewayUrl() {
    return zone.runs(Side.GATEWAY) ? url : requireNonNull(peer).url();
  }
}
