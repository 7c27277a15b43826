package org.roleseal.ejb.gateway.history;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.ReaderOpens;
import org.roleseal.api.history.UnknownStretch.Question;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.history.FileHistory;
import org.roleseal.api.wire.history.PastOpens;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.RoleId;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.access.Callers;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Readers;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.gateway.files.Catalogue;
import org.roleseal.ejb.gateway.spaces.SpaceRights;
import org.roleseal.ejb.history.Dated;
import org.roleseal.ejb.history.Interval;
import org.roleseal.ejb.history.Unknowns;
import org.roleseal.persistence.gateway.CapsuleEntity;
import org.roleseal.persistence.gateway.FileFilter;
import org.roleseal.persistence.gateway.FileHistoryRecords;
import org.roleseal.persistence.gateway.FileRecords;
import org.roleseal.persistence.gateway.GatewayChain;
import org.roleseal.persistence.gateway.VersionEntity;

/**
 * Tells the past of a stored file, also after it was purged, to its owner or its space's managers,
 * and to administrators and auditors. A reader is told of the versions that they see today.
 */
@Stateless
@RolesAllowed(Caller.SIGNED_IN)
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class FileHistoryBean {
  private static final String ELSEWHERE =
      "The file was in another place then, whose history you may not see.";
  private static final String PRUNED =
      "The audit trail has been pruned: its archive has those records.";

  @Inject private Callers callers;
  @Inject private Gateway gateway;
  @Inject private Readers readers;
  @Inject private SpaceRights rights;
  @Inject private Catalogue catalogue;
  @Inject private FileRecords files;
  @Inject private FileHistoryRecords history;
  @Inject private GatewayChain chain;
  @Inject private PartnerViews views;
  @Inject private InstantSource clock;

  /** For one moment, it refuses where it would otherwise tell of an unknown stretch. */
  public FileHistory history(String fileId, @Nullable Instant since, @Nullable Instant until) {
    Caller caller = activeCaller();
    Interval period = Interval.asked(since, until, clock.instant());
    FilePast file = find(fileId);
    LongPredicate shown = keeps(caller, file) ? _ -> true : versionsSeenBy(caller, file)::contains;
    List<FilePast> places = placesOf(caller, file);
    Stream<Dated<String>> old =
        places.stream()
            .flatMap(place -> place.beforeHistory().stream())
            .map(when -> new Dated<>(when, Unknowns.BEFORE_UPGRADE));
    Unknowns unknown = Unknowns.within(period, Stream.concat(old, unknownOf(places.getLast())));
    if (period.isMoment()) {
      unknown.refuseAny();
    }
    Spans spans = new Spans(views.boards(gateway.epoch()), unknown.intervals());
    Instant left = Interval.NEVER;
    for (FilePast place : places) {
      period
          .overlap(new Interval(Instant.EPOCH, left))
          .ifPresent(part -> spans.add(place, part, shown));
      left = place.began();
    }
    return new FileHistory(
        period.from(), period.until(), spans.all(), unknown.about(Question.ACCESS));
  }

  public PastOpens opensOfFile(String fileId, @Nullable Instant since, @Nullable Instant until) {
    Caller caller = activeCaller();
    Interval period = Interval.asked(since, until, clock.instant());
    FilePast file = find(fileId);
    if (!keeps(caller, file)) {
      versionsSeenBy(caller, file);
      throw Refusal.notAllowed(
          "Only a file's owner or its space's managers, administrators and auditors see who had"
              + " access to it: ask one of them.");
    }
    List<FilePast> places = placesOf(caller, file);
    List<String> ids = places.stream().map(FilePast::id).toList();
    FilePast first = places.getLast();
    return answer(
        period,
        history.opensOfFiles(ids, period.from(), period.until()),
        Stream.concat(unknownOf(first), pruned(first.began())));
  }

  public PastOpens opensInSpace(String spaceId, @Nullable Instant since, @Nullable Instant until) {
    Caller caller = activeCaller();
    Interval period = Interval.asked(since, until, clock.instant());
    String id = Ids.parse(spaceId, "a space");
    if (caller.seesAll()) {
      rights.toList(caller, id);
    } else {
      rights.require(caller.id(), id, SpaceRight.MANAGE);
    }
    return answer(
        period,
        history.opensInSpace(id, period.from(), period.until()),
        Stream.concat(restores(Instant.EPOCH), pruned(Instant.EPOCH)));
  }

  private static PastOpens answer(
      Interval period, List<ReaderOpens> opens, Stream<Dated<String>> unknown) {
    return new PastOpens(
        period.from(),
        period.until(),
        opens,
        Unknowns.within(period, unknown).about(Question.OPENS));
  }

  private Caller activeCaller() {
    Caller caller = callers.current();
    readers.checkNotRevoked(caller.id());
    return caller;
  }

  private FilePast find(String fileId) {
    String id = Ids.parse(fileId, "a file");
    List<CapsuleEntity> capsules = history.capsules(id);
    if (capsules.isEmpty()) {
      throw Catalogue.noSuchFile();
    }
    return new FilePast(id, capsules, history.events(id));
  }

  private boolean keeps(Caller caller, FilePast file) {
    return caller.seesAll()
        || file.ownerAt(Interval.NEVER).equals(caller.id())
        || rights.isManager(file.spaceId(), caller.id());
  }

  /** If they see none, it refuses as for a file that does not exist. */
  private Set<Long> versionsSeenBy(Caller caller, FilePast file) {
    Epoch epoch = gateway.epoch();
    Set<RoleId> reach = epoch.reach(readers.roles(caller.id()));
    var sight = new FileFilter.Sight(epoch.organisation(), reach, caller.id());
    if (catalogue.search(sight, new FileSelection(null, null, file.id(), 1L, null, 1)).isEmpty()) {
      throw Catalogue.noSuchFile();
    }
    return files.versions(file.id()).stream()
        .filter(one -> !Collections.disjoint(one.policy().rolesIn(epoch.organisation()), reach))
        .map(VersionEntity::version)
        .collect(Collectors.toSet());
  }

  /**
   * The file, and then the places that it was moved from, for as long as the caller may see them.
   */
  private List<FilePast> placesOf(Caller caller, FilePast file) {
    return Stream.iterate(
            Optional.of(file),
            Optional::isPresent,
            place ->
                place
                    .flatMap(FilePast::formerId)
                    .map(this::find)
                    .filter(former -> keeps(caller, former)))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Takes the earliest place that the caller is told of. */
  private Stream<Dated<String>> unknownOf(FilePast first) {
    var before = new Dated<>(new Interval(Instant.EPOCH, first.began()), ELSEWHERE);
    return Stream.concat(first.formerId().map(_ -> before).stream(), restores(first.began()));
  }

  private Stream<Dated<String>> restores(Instant since) {
    return history.restores().stream()
        .map(
            event ->
                new Dated<>(
                    new Interval(Instant.parse(event.detail()), event.happened()),
                    Unknowns.RESTORED))
        .flatMap(lost -> lost.within(new Interval(since, Interval.NEVER)).stream());
  }

  private Stream<Dated<String>> pruned(Instant since) {
    return chain.prunedThrough().stream()
        .map(last -> new Dated<>(new Interval(since, last.plus(1, ChronoUnit.MICROS)), PRUNED));
  }
}
