package org.roleseal.persistence.authority;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.agreement.AgreementMessage;
import org.roleseal.crypto.agreement.Introduction;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.naming.RoleId;

/** The latest agreement with one partner. Each direction is open only while its secret is kept. */
@Entity
@Table(name = "agreement")
public class AgreementEntity {
  /** Where an agreement is in its life. */
  public enum State {
    INVITED,
    ACCEPTING,
    ACTIVE,
    ENDED
  }

  @Id private String partnerId;
  private String agreementId;
  private String name;
  private Bytes introduction;

  @Enumerated(EnumType.STRING)
  private State state;

  private boolean offersFiles;
  private boolean anyoneSends;
  private boolean exposesAll;
  private @Nullable Instant until;

  /** When the partner signed its invitation or acceptance, by its own clock. */
  private @Nullable Instant partnerSigned;

  private @Nullable Bytes sealedSigma;
  private @Nullable Bytes sealedReKey;

  @ElementCollection(fetch = FetchType.EAGER)
  @CollectionTable(name = "exposed_role", joinColumns = @JoinColumn(name = "partner_id"))
  @Column(name = "role_id", nullable = false)
  private Set<Long> exposed = new HashSet<>();

  @ElementCollection(fetch = FetchType.EAGER)
  @CollectionTable(name = "sender_role", joinColumns = @JoinColumn(name = "partner_id"))
  @Column(name = "role_id", nullable = false)
  private Set<Long> senders = new HashSet<>();

  protected AgreementEntity() {}

  public AgreementEntity(Bytes introduction, String agreementId, State state, boolean offersFiles) {
    Introduction partner = Introduction.verify(introduction);
    this.partnerId = partner.id().toString();
    this.name = partner.name();
    this.introduction = introduction;
    this.agreementId = agreementId;
    this.state = state;
    this.offersFiles = offersFiles;
  }

  public OrganisationId partner() {
    return OrganisationId.parse(partnerId);
  }

  public String agreementId() {
    return agreementId;
  }

  public String name() {
    return name;
  }

  public Bytes introduction() {
    return introduction;
  }

  public State state() {
    return state;
  }

  /** Whether this organisation is willing to send; it does once it has a ReKey. */
  public boolean offersFiles() {
    return offersFiles;
  }

  public boolean sending(Instant now) {
    return state == State.ACTIVE && !hasExpired(now) && sealedReKey != null;
  }

  public boolean receiving(Instant now) {
    return state == State.ACTIVE && !hasExpired(now) && sealedSigma != null;
  }

  public @Nullable Bytes sealedSigma() {
    return sealedSigma;
  }

  public void keepSigma(@Nullable Bytes sealed) {
    sealedSigma = sealed;
  }

  public @Nullable Bytes sealedReKey() {
    return sealedReKey;
  }

  public void keepReKey(@Nullable Bytes sealed) {
    sealedReKey = sealed;
  }

  public boolean exposesAll() {
    return exposesAll;
  }

  public Set<RoleId> exposed() {
    return exposed.stream().map(RoleId::new).collect(Collectors.toSet());
  }

  public boolean exposes(RoleId role) {
    return exposesAll || exposed.contains(role.value());
  }

  public void expose(boolean all, Collection<RoleId> roles) {
    exposesAll = all;
    exposed.clear();
    roles.forEach(role -> exposed.add(role.value()));
  }

  public boolean anyoneSends() {
    return anyoneSends;
  }

  public Set<RoleId> senders() {
    return senders.stream().map(RoleId::new).collect(Collectors.toSet());
  }

  public void chooseSenders(boolean anyone, Collection<RoleId> roles) {
    anyoneSends = anyone;
    senders.clear();
    roles.forEach(role -> senders.add(role.value()));
  }

  public @Nullable Instant until() {
    return until;
  }

  /** An end can be brought forward, and never put off. */
  public void endBy(@Nullable Instant time) {
    if (time != null && (until == null || time.isBefore(until))) {
      until = time.truncatedTo(ChronoUnit.SECONDS);
    }
  }

  public boolean hasExpired(Instant now) {
    return until != null && !now.isBefore(until);
  }

  public void restOn(AgreementMessage partners) {
    partnerSigned = partners.issued();
  }

  /**
   * An authority invites only those with whom it has no agreement. So an invitation that it signed
   * after this agreement shows that it has ended it, whether or not the ending has arrived.
   */
  public boolean isEndedBy(AgreementMessage invitation) {
    return state == State.ACTIVE
        && !agreementId.equals(invitation.agreementId())
        && partnerSigned != null
        && invitation.issued().isAfter(partnerSigned);
  }

  public void activate() {
    state = State.ACTIVE;
  }

  public void end() {
    state = State.ENDED;
    sealedSigma = null;
    sealedReKey = null;
  }
}
