package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.authority.SpaceRecords;

/**
 * Heals a breached gateway: a new η and master seed, and every live Pub carried over. A Pub or a
 * release key that leaked then opens nothing new. The old secrets are kept, so that old files can
 * be refreshed.
 */
@ApplicationScoped
public class NextGeneration implements Order {
  @Inject private Pairing pairing;
  @Inject private Keyring keyring;
  @Inject private OrganisationRecords records;
  @Inject private SpaceRecords spaces;
  @Inject private Resynchroniser resynchroniser;

  @Override
  public String kind() {
    return "generation";
  }

  @Override
  public boolean awaitsGateway() {
    return true;
  }

  @Override
  public String carryOut(Change change, String argument) {
    change.record(AuditKind.GENERATION);
    begin(change);
    return "A new generation has begun, with a new gateway key. Take a backup now: an earlier one"
        + " cannot open what is sealed from here on.";
  }

  void begin(Change change) {
    GenerationSecret old = keyring.eta(keyring.currentGeneration());
    GenerationSecret next = new GenerationSecret(pairing.randomScalar());
    long id = change.organisation().nextGeneration(change.now());
    records.add(keyring.seal(id, next, MasterSeed.generate()));
    // Until the timer has sealed them again, they open as any old file does.
    spaces.markAllKeysDue();
    // All of the state, so that nothing which an intruder wrote about users is left.
    resynchroniser.sendAll(
        change,
        holdings ->
            holdings
                .memberships()
                .forEach(one -> keyring.replacePub(one, pub -> old.carry(pub, next))));
  }
}
