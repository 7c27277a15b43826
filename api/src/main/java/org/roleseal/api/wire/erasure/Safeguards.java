package org.roleseal.api.wire.erasure;

import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.roleseal.api.wire.Json;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.encoding.Decoder;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.signing.Statement;

/** Erasures and holds on their way to where they outlive a restore, or back from there. */
public record Safeguards(List<Hold> holds, List<Erasure> erasures) {
  public static final Safeguards NONE = new Safeguards(List.of(), List.of());

  /** In the authority's log, this prefix marks a signed part in URL-safe base64. */
  public static final String LOG_MARK = "roleseal-safeguards:";

  /** Few enough for a line of a system's log. */
  private static final int PER_LINE = 50;

  public static Safeguards of(Hold hold) {
    return new Safeguards(List.of(hold), List.of());
  }

  public static Safeguards of(Erasure erasure) {
    return new Safeguards(List.of(), List.of(erasure));
  }

  /** Each hold and each erasure once. */
  public static Safeguards joined(List<Safeguards> parts) {
    Map<String, Hold> holds = new LinkedHashMap<>();
    Map<String, List<Erasure>> erasures = new LinkedHashMap<>();
    for (Safeguards part : parts) {
      part.holds.forEach(hold -> holds.merge(hold.id(), hold, Hold::better));
      part.erasures.forEach(
          one -> erasures.computeIfAbsent(one.id(), _ -> new ArrayList<>()).add(one));
    }
    return new Safeguards(
        List.copyOf(holds.values()), erasures.values().stream().map(Erasure::joined).toList());
  }

  /** Throws {@link DamagedException} unless that organisation signed them. */
  public static Safeguards verify(Bytes signed, OrganisationId organisation) {
    Bytes json = Statement.open(Label.SAFEGUARDS, signed).from(organisation).read(Decoder::bytes);
    return Json.read(json.toArray(), Safeguards.class);
  }

  /** Those that say more than what is kept under their ids. */
  public Safeguards missingFrom(Function<String, Optional<Safeguards>> kept) {
    return new Safeguards(
        holds.stream()
            .filter(
                hold ->
                    kept.apply(hold.id()).stream()
                        .flatMap(its -> its.holds.stream())
                        .allMatch(hold::follows))
            .toList(),
        erasures.stream()
            .filter(
                one ->
                    kept.apply(one.id()).stream()
                        .flatMap(its -> its.erasures.stream())
                        .noneMatch(old -> old.covers(one)))
            .toList());
  }

  /** Signed parts that hold no file's name. */
  public List<String> logLines(SigningKey authority) {
    return Stream.concat(
            holds.stream().map(hold -> of(hold.withoutText())),
            erasures.stream()
                .flatMap(
                    one ->
                        one.items().stream()
                            .gather(Gatherers.windowFixed(PER_LINE))
                            .map(some -> of(one.with(some)))))
        .map(
            part ->
                Statement.sign(
                    authority, Label.SAFEGUARDS, new Encoder().bytes(Bytes.of(Json.write(part)))))
        .map(
            signed ->
                LOG_MARK + Base64.getUrlEncoder().withoutPadding().encodeToString(signed.toArray()))
        .toList();
  }
}
