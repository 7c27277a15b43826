package org.roleseal.ejb.gateway.audit;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.AuditFilter;
import org.roleseal.api.audit.AuditKind;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.audit.Activity;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.api.wire.audit.TrailStart;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.Board;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.audit.Archiving;
import org.roleseal.ejb.audit.Listings;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.persistence.audit.RecordSearch;
import org.roleseal.persistence.audit.Tally;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.HoldRecords;
import org.roleseal.persistence.gateway.ReaderRecords;
import org.roleseal.settings.Settings;

/**
 * Shows the gateway's records: all to an auditor or administrator, to an owner their opens, and to
 * a manager their spaces'.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class GatewayAuditBean {
  private static final int DAYS = 30;

  @Inject private Settings settings;
  @Inject private Callers callers;
  @Inject private Gateway gateway;
  @Inject private GatewayChain chain;
  @Inject private Readers readers;
  @Inject private ReaderRecords users;
  @Inject private SpaceRights spaces;
  @Inject private Archiving archiving;
  @Inject private HoldRecords holds;
  @Inject private InstantSource clock;

  public Page<AuditRecord> list(AuditFilter filter, boolean newestFirst, @Nullable String after) {
    Caller caller = unrevokedCaller();
    RecordSearch search = Listings.from(after, newestFirst);
    boolean seesAll = caller.seesAll();
    if (!seesAll) {
      search.shownTo(caller.id(), spaces.managedBy(caller.id()));
    }
    var meanings =
        new Listings.Meanings(gateway.epoch().board().name(), users::idsNamed, this::role);
    Page<AuditRecord> page = Listings.page(chain, search, filter, meanings);
    return seesAll
        ? page
        : new Page<>(page.items().stream().map(one -> shownTo(caller, one)).toList(), page.next());
  }

  /** Owning a file is no reason to learn where its readers are. */
  private static AuditRecord shownTo(Caller caller, AuditRecord record) {
    String address = record.event().actor().id().equals(caller.id()) ? record.address() : null;
    return new AuditRecord(
        record.side(),
        record.number(),
        record.time(),
        record.event(),
        record.hash(),
        null,
        address,
        null);
  }

  public TrailStart start() {
    return chain.start();
  }

  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public ArchivePart archive(ArchiveRequest request) {
    unrevokedCaller();
    Epoch epoch = gateway.epoch();
    Bytes certificate = epoch.publication().gatewayCertificate();
    if (certificate == null) {
      throw Epoch.renewing();
    }
    return archiving.part(
        chain,
        epoch.organisation(),
        request,
        part -> new SignedPart(part.sign(gateway.signingKey()), certificate));
  }

  @RolesAllowed(Caller.ADMINISTRATOR)
  public void prune(SignedPart part) {
    unrevokedCaller();
    if (holds.countStanding() > 0) {
      throw Archiving.onHold();
    }
    archiving.prune(chain, gateway.epoch().organisation(), part);
  }

  @RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
  public Activity activity() {
    unrevokedCaller();
    ZoneId zone = settings.timeZone();
    LocalDate first = LocalDate.ofInstant(clock.instant(), zone).minusDays(DAYS - 1);
    Map<LocalDate, List<Tally>> byDay =
        chain.tallies(first.atStartOfDay(zone).toInstant()).stream()
            .collect(Collectors.groupingBy(tally -> LocalDate.ofInstant(tally.start(), zone)));
    return new Activity(
        first
            .datesUntil(first.plusDays(DAYS))
            .map(date -> day(date, byDay.getOrDefault(date, List.of())))
            .toList());
  }

  private static Activity.ActivityDay day(LocalDate date, List<Tally> tallies) {
    ToLongFunction<AuditKind> count =
        kind ->
            tallies.stream()
                .filter(tally -> tally.kind().equals(kind.word()))
                .mapToLong(Tally::count)
                .sum();
    return new Activity.ActivityDay(
        date,
        count.applyAsLong(AuditKind.WRITE),
        count.applyAsLong(AuditKind.OPEN) + count.applyAsLong(AuditKind.TRANSLATION),
        count.applyAsLong(AuditKind.REFUSAL));
  }

  private Caller unrevokedCaller() {
    Caller caller = callers.current();
    if (readers.isRevoked(caller.id())) {
      throw Refusal.notAllowed(
          "Your access was revoked, and to the audit trail with it: ask an administrator.");
    }
    return caller;
  }

  private RoleId role(String name) {
    Board board = gateway.epoch().board();
    List<String> known =
        board.roles().stream().map(Board.Role::name).filter(Objects::nonNull).toList();
    return board
        .roleNamed(name)
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "There is no role "
                        + Names.quote(name)
                        + Names.suggest(name, known, "leave the filter out")))
        .id();
  }
}
