package org.roleseal.inprocess.quantum;

import static org.roleseal.inprocess.quantum.Derivations.kdf;
import static org.roleseal.inprocess.quantum.Derivations.label;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bouncycastle.jcajce.provider.digest.SHA512;
import org.roleseal.api.Side;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.envelope.X25519Identity;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Gt;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.pairing.Pairings;
import org.roleseal.crypto.pairing.Scalar;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.MasterSecret;
import org.roleseal.ejb.authority.AuthoritySecrets;
import org.roleseal.ejb.authority.Keyring;
import org.roleseal.fixture.DeviceFile;
import org.roleseal.fixture.Shell;
import org.roleseal.inprocess.Organisation;
import org.roleseal.persistence.SealedColumn;

/**
 * Stands for the quantum computer: every discrete logarithm, taken from those who hold it. With a
 * signing key's seed it gives even more than a logarithm would.
 */
final class ClassicalSecrets {
  private record Authority(MasterSecret master, Map<Object, Bytes> etas) {}

  private final Pairing pairing = Pairings.best();
  private final Map<OrganisationId, Authority> authorities = new HashMap<>();
  private final List<X25519Identity> identities = new ArrayList<>();
  private final Set<Bytes> all = new HashSet<>();

  ClassicalSecrets add(Organisation organisation) throws SQLException, IOException {
    AuthoritySecrets secrets = organisation.node(Side.AUTHORITY).bean(Keyring.class).secrets();
    MasterSecret master = secrets.master();
    authorities.put(
        secrets.id(), new Authority(master, Theft.unseal(organisation, SealedColumn.ETA)));
    List.of(master.y(), master.delta(), master.total()).forEach(one -> add(one.encode()));
    add(secrets.signingKey().encode());
    add(secrets.identity());
    for (SealedColumn column :
        List.of(
            SealedColumn.ETA,
            SealedColumn.ROLE_SECRET,
            SealedColumn.SIGMA,
            SealedColumn.GATEWAY_KEY)) {
      all.addAll(Theft.of(organisation, column));
    }
    for (Side side : Side.values()) {
      Path zoneKey = organisation.node(side).settings().peer().ownKeyFile();
      all.add(Bytes.of(Base64.getDecoder().decode(Files.readString(zoneKey))));
    }
    return this;
  }

  ClassicalSecrets add(Shell device) throws IOException {
    DeviceFile file = DeviceFile.of(device);
    all.add(Bytes.of(file.u()));
    add(file.author().key().encode());
    return this;
  }

  ClassicalSecrets add(X25519Identity identity) {
    identities.add(identity);
    add(identity.secret());
    return this;
  }

  Set<Bytes> all() {
    return all;
  }

  List<X25519Identity> identities() {
    return identities;
  }

  /** K = C1 / e(C2^(1/η), g2^(y−δ)). */
  Bytes capsuleKey(Capsule capsule) {
    Authority origin = authorities.get(capsule.origin());
    Capsule.Part part = capsule.part(capsule.origin()).orElseThrow();
    Scalar eta = pairing.decodeScalar(Secret.owning(origin.etas.get(part.generation()).toArray()));
    G1 g1ToD = pairing.decodeG1(part.components().c2()).pow(eta.inverse());
    Gt mask = pairing.pair(g1ToD, pairing.g2().pow(origin.master.y().minus(origin.master.delta())));
    return pairing.decodeGt(capsule.c1()).over(mask).encode();
  }

  /** Release 1 derived a user's mark key from y and η. */
  List<Bytes> markKeysOfRelease1(String user) {
    List<Bytes> keys = new ArrayList<>();
    MessageDigest sha512 = new SHA512.Digest();
    for (Authority authority : authorities.values()) {
      Bytes y = Bytes.of(authority.master.y().encode().reveal());
      for (Bytes eta : authority.etas.values()) {
        byte[] hash = sha512.digest(label("mark-secret", y, eta, Bytes.utf8(user)).toArray());
        Scalar m = pairing.scalarFromHash(Bytes.of(hash));
        keys.add(kdf(pairing.g2().pow(m).encode(), label("mark-key")));
      }
    }
    return keys;
  }

  private void add(Secret secret) {
    all.add(Bytes.of(secret.reveal()));
  }
}
