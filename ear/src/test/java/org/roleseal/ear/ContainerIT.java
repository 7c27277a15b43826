package org.roleseal.ear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.ejb.EJBAccessException;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.ear.fixture.Container;
import org.roleseal.ear.fixture.Cue;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Admission;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.authority.device.SessionsBean;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.SweeperBean;
import org.roleseal.ejb.gateway.files.Uploads;
import org.roleseal.persistence.SignInKey;
import org.roleseal.persistence.authority.SessionEntity;
import org.roleseal.persistence.authority.SessionRecords;
import org.roleseal.persistence.gateway.AdmissionRecords;
import org.roleseal.persistence.gateway.ReaderEntity;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.persistence.store.Store;
import org.roleseal.settings.Settings;

/** What a bean can count on, seen from inside the server and with no caller. */
@ArquillianTest
class ContainerIT {
  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private ProbeBean bean;
  @Inject private Uploads uploads;
  @Inject private SweeperBean sweeper;
  @Inject private SessionsBean sessions;
  @Inject private SessionRecords signIns;
  @Inject private ReaderRecords readers;
  @Inject private AdmissionRecords admissions;
  @Inject private Transactions transactions;
  @Inject private Store store;

  @PersistenceContext(unitName = "authority")
  private EntityManager authority;

  @PersistenceContext(unitName = "gateway")
  private EntityManager gateway;

  @Deployment
  static EnterpriseArchive deployment() {
    return Container.ear(ContainerIT.class, ProbeBean.class, Cue.class);
  }

  @Test
  void settingsAreInjected() {
    assertThat(settings.organisation()).isEqualTo("hospital");
    assertThat(settings.sealingKeyFile().startsWith(settings.data())).isFalse();
  }

  @Test
  void onlyWhatIsOpenToAllWorksWithoutACaller() {
    assertThat(bean.open()).isEqualTo("open");
    assertThatThrownBy(bean::caller).isInstanceOf(EJBAccessException.class);
    assertThatThrownBy(bean::unannotated).isInstanceOf(EJBAccessException.class);
    assertThatThrownBy(callers::current).isInstanceOf(Refusal.class);
  }

  @Test
  void theSchemesExceptionsLeaveABeanUnwrapped() {
    assertThatThrownBy(() -> bean.fail("damaged")).isInstanceOf(DamagedException.class);
    assertThatThrownBy(() -> bean.fail("invalid")).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void eachUnitHasItsOwnDatabaseThatWritesOnCommit() {
    assertThat(ask(authority, "select current_catalog")).startsWith("authority");
    assertThat(ask(gateway, "select current_catalog")).startsWith("gateway");
    for (EntityManager unit : List.of(authority, gateway)) {
      if (settings.storage().authority() == null) {
        String delay =
            "select distinct setting_value from information_schema.settings where setting_name ="
                + " 'WRITE_DELAY'";
        assertThat(ask(unit, delay)).isEqualTo("0");
      } else {
        assertThat(ask(unit, "select current_setting('synchronous_commit')")).isEqualTo("on");
      }
    }
  }

  @Test
  void aPartThatWasOvertakenDoesNotCount() throws IOException {
    String owner = newOwner();
    String upload = uploads.begin(owner, "raced", 0).id();
    Cue.Step overtake =
        () ->
            assertThatThrownBy(() -> uploads.write(owner, upload, 0, InputStream.nullInputStream()))
                .hasMessageContaining("empty");
    InputStream part = Cue.between(new byte[9], overtake, new byte[0]);

    assertThatThrownBy(() -> uploads.write(owner, upload, 0, part))
        .hasMessageContaining("sent again");
    assertThat(uploads.status(owner, upload).parts()).isZero();
  }

  @Test
  @DisabledIfSystemProperty(
      named = "postgres",
      matches = "true",
      disabledReason = "s3proxy tells only at the commit: see BucketIT")
  void anUploadThatTheStoreHasLostIsGivenUp() throws IOException {
    String owner = newOwner();
    String upload = uploads.begin(owner, "lost", 0).id();

    store.delete(upload);

    assertThatThrownBy(() -> uploads.write(owner, upload, 0, new ByteArrayInputStream(new byte[9])))
        .hasMessageContaining("no longer has this upload");
    assertThatThrownBy(() -> uploads.status(owner, upload)).hasMessageContaining("no such upload");
  }

  @Test
  @EnabledIfSystemProperty(
      named = "postgres",
      matches = "true",
      disabledReason = "only a bucket hides parts")
  void partsThatNoUploadClaimsAreDroppedAfterADay() throws IOException {
    String owner = newOwner();
    String claimed = uploads.begin(owner, "claimed", 0).id();
    String unclaimed = store.begin(Ids.random()).objectId();

    uploads.removeUnclaimed(Instant.now());
    assertThat(store.hiddenDrafts(Instant.MAX))
        .extracting(Store.Draft::objectId)
        .contains(unclaimed);
    uploads.removeUnclaimed(Instant.now().plus(Duration.ofHours(25)));
    assertThat(store.hiddenDrafts(Instant.MAX))
        .extracting(Store.Draft::objectId)
        .contains(claimed)
        .doesNotContain(unclaimed);
  }

  @Test
  void anUploadIsRemovedOnceItHasLainIdleHoweverOldItIs() throws IOException {
    String owner = newOwner();
    String idle = uploads.begin(owner, "idle", 0).id();
    String busy = uploads.begin(owner, "busy", 0).id();
    transactions.run(
        () ->
            gateway
                .createQuery("update UploadEntity set lastActive = :time where ownerId = :owner")
                .setParameter("time", Instant.now().minus(settings.uploadLife()).minusSeconds(1))
                .setParameter("owner", owner)
                .executeUpdate());
    uploads.write(owner, busy, 0, new ByteArrayInputStream(new byte[9]));

    sweeper.sweep();

    assertThat(uploads.status(owner, busy).parts()).isEqualTo(1);
    assertThatThrownBy(() -> uploads.status(owner, idle)).hasMessageContaining("no such upload");
    assertThatThrownBy(() -> store.read(idle, Piece.PAYLOAD, null))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void aBarIsForgottenOnlyOnceNoTokenOfItsSessionCanBeTaken() {
    Instant longAgo = Instant.now().minus(Admission.BAR_LIFE).minusSeconds(1);
    String old = endedSession(longAgo);
    String recent = endedSession(longAgo.plus(Duration.ofDays(1)));

    sessions.sweep();
    sweeper.sweep();

    assertThat(signIns.in(old).signIns()).isEmpty();
    assertThat(admissions.of("ann", old, null).barred()).isFalse();
    assertThat(signIns.in(recent).signIns()).hasSize(1);
    assertThat(admissions.of("ann", recent, null).barred()).isTrue();
  }

  private String endedSession(Instant time) {
    String session = Ids.random();
    transactions.run(
        () -> {
          var key = new SignInKey(session, null);
          var signIn = signIns.add(new SessionEntity(key, new Named("ann", "ann"), null, time));
          signIn.bar(time);
          signIns.noteEnded(signIn, time);
        });
    transactions.run(
        () -> {
          readers.bar(session);
          gateway
              .createQuery("update BarredSessionEntity set heard = :time where id = :id")
              .setParameter("time", time)
              .setParameter("id", session)
              .executeUpdate();
        });
    return session;
  }

  private static String ask(EntityManager unit, String query) {
    return unit.createNativeQuery(query).getSingleResult().toString();
  }

  private String newOwner() {
    String owner = Ids.random();
    transactions.run(
        () -> gateway.persist(new ReaderEntity(owner, owner, false, Bytes.utf8("[]"), null)));
    return owner;
  }
}
