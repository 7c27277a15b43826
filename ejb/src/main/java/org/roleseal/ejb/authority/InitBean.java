package org.roleseal.ejb.authority;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.logging.Logger;
import org.roleseal.api.Side;
import org.roleseal.api.wire.OrganisationInfo;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.postquantum.MasterSeed;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.node.FirstStart;
import org.roleseal.persistence.authority.AuthorityChain;
import org.roleseal.persistence.authority.GenerationEntity;
import org.roleseal.persistence.authority.OrganisationEntity;
import org.roleseal.persistence.authority.OrganisationRecords;
import org.roleseal.settings.KeyFile;
import org.roleseal.settings.Settings;

/** Init: makes the organisation at the first start, and at every later one checks that it opens. */
@Singleton
@Startup
@DependsOn("MigrationsBean")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class InitBean {
  private static final Logger LOG = Logger.getLogger(InitBean.class.getName());

  @Inject private Settings settings;
  @Inject private Pairing pairing;
  @Inject private FirstStart firstStart;
  @Inject private Keyring keyring;
  @Inject private OrganisationRecords records;
  @Inject private Transactions transactions;
  @Inject private Changes changes;
  @Inject private AuthorityChain chain;
  @Inject private Orders orders;
  @Inject private HistoryStart history;
  @Inject private InstantSource clock;

  @PostConstruct
  void start() {
    transactions.run(this::initOnce);
    AuthoritySecrets secrets = unseal();
    firstStart.confirm(secrets.id());
    Bytes introduction = introduction(secrets);
    history.runIfDue();
    orders.carryOutPending();
    try {
      changes.run(
          change -> {
            if (!change.organisation().introduction().equals(introduction)) {
              change.organisation().introduce(introduction);
              change.publishBoard();
            }
          });
    } catch (Refusal e) {
      // Either zone may start first.
      LOG.warning("The gateway has not been told of this start; the heartbeat goes on trying.");
    }
  }

  @RolesAllowed(Caller.SIGNED_IN)
  public OrganisationInfo publicParameters() {
    AuthoritySecrets secrets = keyring.secrets();
    GenerationEntity generation = keyring.currentGeneration();
    return new OrganisationInfo(
        secrets.id().toString(),
        settings.organisation(),
        records.get().epoch(),
        generation.id(),
        secrets.master().yOverV(pairing).encode(),
        generation.h());
  }

  private void initOnce() {
    // Two nodes may start at once, and the chain has the one row that is there before Init.
    chain.lock();
    if (records.find().isEmpty()) {
      if (firstStart.isPast()) {
        throw new IllegalStateException(settings.lostDatabase(Side.AUTHORITY));
      }
      long generation = clock.instant().toEpochMilli();
      records.create(
          new OrganisationEntity(keyring.seal(AuthoritySecrets.generate(pairing)), generation),
          keyring.seal(
              generation, new GenerationSecret(pairing.randomScalar()), MasterSeed.generate()));
    }
  }

  private AuthoritySecrets unseal() {
    try {
      return keyring.secrets();
    } catch (DamagedException e) {
      throw KeyFile.wrongSealingKey(settings);
    }
  }

  private Bytes introduction(AuthoritySecrets secrets) {
    String name = Names.check(settings.organisation(), "An organisation");
    String gateway = ServerAddress.check(settings.gatewayUrl().toString());
    return new Introduction(secrets.id(), name, gateway, secrets.identity().recipient().toString())
        .sign(secrets.signingKey());
  }
}
