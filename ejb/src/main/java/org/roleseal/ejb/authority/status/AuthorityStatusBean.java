package org.roleseal.ejb.authority.status;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.api.status.Finding;
import org.roleseal.api.wire.status.AuthorityStatus;
import org.roleseal.api.wire.status.ExposedGeneration;
import org.roleseal.crypto.envelope.Recipient;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.status.Findings;
import org.roleseal.persistence.authority.AuthorityStatusRecords;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.persistence.history.KeyHistoryEntity;
import org.roleseal.settings.Settings;

/** Says which of the authority's keys, and which devices, are not ready for a quantum computer. */
@Stateless
@RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class AuthorityStatusBean {
  @Inject private Settings settings;
  @Inject private OrganisationRecords organisations;
  @Inject private AuthorityStatusRecords records;

  public AuthorityStatus status() {
    OrganisationEntity organisation = organisations.get();
    KeyHistoryEntity history = records.keyHistory();
    long generation = organisation.generation();
    String recovery = organisation.recoveryKey();
    boolean classicalRecovery = recovery != null && !Recipient.parse(recovery).isPostQuantum();
    List<Finding> found = new ArrayList<>(Findings.ofKeys(settings.zone(), history, generation));
    if (history.backedUpGeneration() < generation) {
      found.add(Findings.noBackup());
    }
    if (classicalRecovery) {
      found.add(Findings.classicalRecoveryKey());
    }
    long devices = records.devicesWithoutKey();
    if (devices > 0) {
      found.add(Findings.devicesWithoutKey(devices, records.usersWithoutKey()));
    }
    return new AuthorityStatus(
        !classicalRecovery && history.exposedGeneration() < generation,
        history.exposedGeneration(),
        settings.hsm() != null,
        found);
  }

  /** Every owner may know which of their files need a new key. */
  @RolesAllowed(Caller.SIGNED_IN)
  public ExposedGeneration exposedGeneration() {
    return new ExposedGeneration(records.keyHistory().exposedGeneration());
  }
}
