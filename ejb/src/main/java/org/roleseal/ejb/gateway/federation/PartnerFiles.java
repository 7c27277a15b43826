package org.roleseal.ejb.gateway.federation;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.federation.NamedFiles.NamedFile;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.stanza.RoleStanza;
import org.roleseal.crypto.stanza.Slot;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.ejb.gateway.Epoch;
import org.roleseal.ejb.gateway.Gateway;
import org.roleseal.ejb.gateway.Partner;
import org.roleseal.ejb.gateway.SpaceRules;
import org.roleseal.persistence.gateway.CapsuleNames;

/**
 * Names partners' stored files for the audit trail. A header does not show its file's name, and a
 * reader could claim any, so the origin is asked, once for each header.
 */
@ApplicationScoped
public class PartnerFiles {
  private static final Logger LOG = Logger.getLogger(PartnerFiles.class.getName());

  @Inject private Gateway gateway;
  @Inject private PartnerPort client;
  @Inject private CapsuleNames names;
  @Inject private Transactions transactions;

  /**
   * The partners' files among these stanzas, but for those whose origin has never answered about
   * them. Call it outside any transaction.
   */
  public List<NamedFile> among(List<RoleStanza> stanzas) {
    Epoch epoch = gateway.epoch();
    Map<Boolean, List<RoleStanza>> inSpace =
        stanzas.stream()
            .filter(stanza -> stanza.contents().binding() != null)
            .filter(stanza -> !stanza.capsule().origin().equals(epoch.organisation()))
            .collect(Collectors.partitioningBy(stanza -> stanza.spaceId().isPresent()));
    return Stream.concat(
            requireNonNull(inSpace.get(true)).stream()
                .map(PartnerFiles::placed)
                .filter(this::isNotOwn),
            byName(epoch, requireNonNull(inSpace.get(false))).stream())
        .toList();
  }

  /** A header in a space shows its place itself, so its origin is not asked. */
  private static NamedFile placed(RoleStanza stanza) {
    Named file = SpaceRules.mention(stanza).orElseThrow().at(stanza.capsule().origin()).named();
    long version = SpaceRules.slotOf(stanza).map(Slot::version).orElse(0L);
    return new NamedFile(stanza.capsuleId(), file.id(), file.name(), version);
  }

  /** A partner's word must never put a record on the trail of a file that is stored here. */
  private boolean isNotOwn(NamedFile file) {
    return !names.isOwn(file.fileId());
  }

  private List<NamedFile> byName(Epoch epoch, List<RoleStanza> stanzas) {
    Map<Bytes, RoleStanza> unknown = new HashMap<>();
    stanzas.forEach(stanza -> unknown.put(stanza.capsuleId(), stanza));
    if (unknown.isEmpty()) {
      return List.of();
    }
    List<NamedFile> known = new ArrayList<>(names.partners(unknown.keySet()));
    known.forEach(file -> unknown.remove(file.capsuleId()));
    unknown.values().stream()
        .collect(Collectors.groupingBy(stanza -> stanza.capsule().origin()))
        .forEach(
            (id, its) ->
                epoch
                    .partner(id)
                    .filter(Partner::receiving)
                    .ifPresent(origin -> known.addAll(learn(origin, its))));
    return known;
  }

  /** An open, or its refusal, is recorded even if the file can only be told by its capsule. */
  private List<NamedFile> learn(Partner origin, List<RoleStanza> stanzas) {
    try {
      List<NamedFile> named = client.name(origin, stanzas).stream().filter(this::isNotOwn).toList();
      transactions.run(() -> names.keep(named));
      return named;
    } catch (Refusal e) {
      LOG.fine(e::getMessage);
      return List.of();
    }
  }
}
