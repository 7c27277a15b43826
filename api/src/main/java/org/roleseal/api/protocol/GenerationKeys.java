package org.roleseal.api.protocol;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.G1;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.stanza.RoleStanza;

/** The signed h of each generation of one organisation, by which its gateway checks proofs. */
public final class GenerationKeys {
  private final Map<Long, Bytes> signed = new HashMap<>();
  private final Map<Long, G1> hs = new HashMap<>();

  public GenerationKeys(Pairing pairing, OrganisationId organisation, List<Bytes> signedKeys) {
    for (Bytes one : signedKeys) {
      GenerationKey key = GenerationKey.verify(one, organisation);
      signed.put(key.generation(), one);
      hs.put(key.generation(), pairing.cachedG1(key.h()));
    }
  }

  /** Checks the proof of the organisation's part. Empty if the part names an unknown generation. */
  public Optional<ProvenPart> prove(Pairing pairing, RoleStanza stanza, Capsule.Part part) {
    return Optional.ofNullable(hs.get(part.generation())).map(h -> stanza.prove(pairing, part, h));
  }

  /** The signed h that this part's proof was checked against. */
  public Bytes signedFor(ProvenPart proven) {
    return requireNonNull(signed.get(proven.part().generation()));
  }
}
