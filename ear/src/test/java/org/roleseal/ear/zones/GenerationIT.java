package org.roleseal.ear.zones;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roleseal.api.Side;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.api.wire.federation.Federation;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.agreement.RequestSignature;
import org.roleseal.crypto.envelope.Header;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.postquantum.Share;
import org.roleseal.crypto.scheme.Blinding;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.Components;
import org.roleseal.crypto.scheme.DeviceSecret;
import org.roleseal.crypto.scheme.PartialKey;
import org.roleseal.crypto.scheme.Pub;
import org.roleseal.crypto.scheme.ReaderKeys;
import org.roleseal.crypto.scheme.RoleKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.stanza.Locks;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.ear.fixture.SplitSite;
import org.roleseal.ear.fixture.Storage;
import org.roleseal.ear.fixture.Unsealed;
import org.roleseal.fixture.Call;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.launcher.ServerOptions;
import org.roleseal.persistence.SealedColumn;

/** After a breach of the public zone, what the intruder copied opens nothing new. */
class GenerationIT {
  private final SplitSite site = SplitSite.shared();
  private final Pairing pairing = Pairings.best();

  @TempDir Path folder;

  @Test
  void aLeakedPubAndTheOldGatewayKeyDieAndNoFileOrRoleKeyChanges() throws Exception {
    Shell surgeon = site.as("surgeon");
    site.as("admin").ok("members", "grant", "anaesthetist", "surgeon");
    DeviceFile leaver = DeviceFile.of(site.as("anaesthetist"));
    Pub leaked = pubOf(leaver);
    Supplier<Call.Answer> asTheOldGateway = callWithTodaysGatewayKey();
    site.as("admin").ok("members", "revoke", "anaesthetist", "surgeon");
    SplitSite.put(surgeon, "generations/old", "surgeon", "institute/dean");
    SplitSite.put(site.atPartner("dean"), "generations/theirs", "dean", "hospital/surgeon");
    Bytes old = sealed("generations/old");
    byte[] roleKey = DeviceFile.of(surgeon).keys().roleKeys().getFirst().key().reveal();
    assertThat(opensByHand(old, leaver, leaked)).isTrue();
    assertThat(asTheOldGateway.get().status()).isEqualTo(200);

    assertThat(rotate().err()).contains("new generation");

    SplitSite.put(surgeon, "generations/new", "surgeon", "institute/dean");
    SplitSite.put(site.atPartner("dean"), "generations/reply", "dean", "hospital/surgeon");
    assertThat(opensByHand(sealed("generations/new"), leaver, leaked)).isFalse();
    RoleStanza fresh = stanzaOf(sealed("generations/new"));
    MasterSeed before = seedOf(stanzaOf(old));
    assertThat(roleShare(fresh, before)).isEmpty();
    assertThat(releaseShare(fresh, before)).isEmpty();
    assertThat(asTheOldGateway.get().body()).contains("key was replaced");
    for (String name : List.of("old", "new", "theirs", "reply")) {
      SplitSite.opens(surgeon, "generations/" + name);
      SplitSite.opens(site.atPartner("dean"), "generations/" + name);
    }
    assertThat(sealed("generations/old")).isEqualTo(old);
    assertThat(DeviceFile.of(surgeon).keys().roleKeys().getFirst().key().reveal())
        .isEqualTo(roleKey);
    site.as("admin").ok("audit", "verify");
  }

  private Shell.Result rotate() throws IOException {
    ServerOptions options = site.privateZone.options();
    Map<String, String> settings = new HashMap<>(options.settings());
    settings.put("port", Integer.toString(options.port()));
    Files.write(
        options.folder().resolve("roleseal.conf"),
        settings.entrySet().stream().map(one -> one.getKey() + " = " + one.getValue()).toList());
    return new Shell(folder, "operator").ok("server", "rotate", "--dir", options.folder());
  }

  private Pub pubOf(DeviceFile device) throws Exception {
    String membership = device.keys().roleKeys().getFirst().membershipId();
    return Pub.decode(
        pairing,
        Secret.owning(
            new Unsealed(site.publicZone).values(SealedColumn.GATEWAY_PUB).get(membership)));
  }

  /** Signs each request anew, as whoever stole the key would. */
  private Supplier<Call.Answer> callWithTodaysGatewayKey() throws Exception {
    Unsealed gateway = new Unsealed(site.publicZone);
    SigningKey key =
        SigningKey.decode(Secret.owning(gateway.values(SealedColumn.GATEWAY_KEY).get("1")));
    Bytes certificate;
    try (Connection authority = new Storage(site.privateZone.options()).connect(Side.AUTHORITY);
        java.sql.Statement query = authority.createStatement();
        ResultSet row = query.executeQuery("select gateway_certificate from organisation")) {
      row.next();
      certificate = Bytes.of(row.getBytes(1));
    }
    OrganisationId partner =
        OrganisationId.parse(site.atPartner("dean").client().account().organisationId());
    var request =
        new RequestSignature.Request(partner, "GET", "/federation/board?format=2", Bytes.EMPTY);
    return () ->
        Call.to(site.partner.url(), ServerAddress.API_ROOT + request.target())
            .header(
                Federation.SIGNATURE_HEADER,
                Base64.getEncoder()
                    .encodeToString(
                        RequestSignature.sign(key, certificate, request, Instant.now()).toArray()))
            .get();
  }

  /**
   * Both halves of Dec, for a holder of the file's own role, with no gateway in the way. They are
   * handed both shares, so that only the Pub decides.
   */
  private boolean opensByHand(Bytes file, DeviceFile device, Pub pub) throws Exception {
    RoleStanza stanza = stanzaOf(file);
    MasterSeed seed = seedOf(stanza);
    Components own = ownPart(stanza).components();
    Blinding blinding = Blinding.generate(pairing);
    RoleKey roleKey = RoleKey.decode(pairing, device.keys().roleKeys().getFirst().key());
    PartialKey partial =
        own.transform(
            pairing,
            pairing.decodeGt(stanza.capsule().c1()),
            own.audience(),
            new ReaderKeys(blinding.blind(roleKey), pub));
    return stanza
        .unwrap(
            blinding.finish(partial, DeviceSecret.decode(pairing, Secret.owning(device.u()))),
            roleShare(stanza, seed).orElseThrow(),
            releaseShare(stanza, seed).orElseThrow())
        .isPresent();
  }

  private MasterSeed seedOf(RoleStanza stanza) throws Exception {
    return new Unsealed(site.privateZone).masterSeed(ownPart(stanza).generation());
  }

  private static Optional<Share> roleShare(RoleStanza stanza, MasterSeed seed) {
    Capsule.Part own = ownPart(stanza);
    return stanza
        .locks()
        .orElseThrow()
        .openForRole(own.organisation(), seed.role(own.roles().getFirst()), null);
  }

  private static Optional<Share> releaseShare(RoleStanza stanza, MasterSeed seed) {
    Locks locks = stanza.locks().orElseThrow();
    return seed.releaseKey()
        .pair()
        .unwrap(locks.head().forRelease(), locks.shares().forRelease())
        .map(Share::new);
  }

  private static Capsule.Part ownPart(RoleStanza stanza) {
    return stanza.capsule().part(stanza.capsule().origin()).orElseThrow();
  }

  private static RoleStanza stanzaOf(Bytes file) throws IOException {
    return RoleStanza.in(Header.read(new ByteArrayInputStream(file.toArray()))).orElseThrow();
  }

  private Bytes sealed(String name) {
    return site.as("surgeon").ok("get", name, "--sealed", "-o", "-").out();
  }
}
