package org.roleseal.ejb.gateway.status;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.roleseal.api.Side;
import org.roleseal.api.status.Finding;
import org.roleseal.api.wire.status.GatewayStatus;
import org.roleseal.crypto.board.Board;
import org.roleseal.ejb.access.Caller;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.federation.PartnerViews;
import org.roleseal.ejb.status.Findings;
import org.roleseal.persistence.gateway.GatewayStatusRecords;
import org.roleseal.persistence.gateway.GradeFilter;
import org.roleseal.persistence.gateway.Protection;
import org.roleseal.persistence.gateway.VersionCounts;
import org.roleseal.settings.Settings;

/** Says which stored versions and which partners are not post-quantum. */
@Stateless
@RolesAllowed({Caller.ADMINISTRATOR, Caller.AUDITOR})
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class GatewayStatusBean {
  @Inject private Settings settings;
  @Inject private Gateway gateway;
  @Inject private PartnerViews views;
  @Inject private GatewayStatusRecords records;
  @Inject private VersionCounts counts;

  /** Only the authority knows the exposed generation, so the caller brings it from there. */
  public GatewayStatus status(long exposedGeneration) {
    Epoch epoch = gateway.epoch();
    List<Finding> found = new ArrayList<>();
    // In one zone, the authority speaks of the same sealing key and the same backups.
    if (!settings.zone().runs(Side.AUTHORITY)) {
      found.addAll(
          Findings.ofKeys(settings.zone(), records.keyHistory(), epoch.board().generation()));
    }
    List<String> behind =
        epoch.partners().stream().filter(views::isOnRelease1).map(Partner::name).toList();
    if (!behind.isEmpty()) {
      found.add(Findings.partnersOnRelease1(behind));
    }
    found.addAll(ofVersions(exposedGeneration));
    return new GatewayStatus(
        counts.count(GradeFilter.ALL),
        counts.count(GradeFilter.after(exposedGeneration)),
        settings.hsm() != null,
        found);
  }

  private List<Finding> ofVersions(long exposedGeneration) {
    return Stream.of(
            finding(GradeFilter.of(Protection.FORMAT_1), Findings::format1),
            finding(GradeFilter.of(Protection.CLASSICAL_HEADER), Findings::classicalHeaders),
            finding(GradeFilter.of(Protection.OLD_FILE_KEY), Findings::oldFileKeys),
            finding(GradeFilter.of().orThrough(exposedGeneration), Findings::exposedGenerations))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Finding> finding(
      GradeFilter filter, BiFunction<Long, List<Finding.Concerned>, Finding> words) {
    long versions = counts.count(filter);
    return versions == 0 ? Optional.empty() : Optional.of(words.apply(versions, owners(filter)));
  }

  /** The counts know a space only by its id. */
  private List<Finding.Concerned> owners(GradeFilter filter) {
    Board board = gateway.epoch().board();
    return counts.owners(filter, id -> board.space(id).map(space -> "/" + space.name()).orElse(id));
  }
}
