package org.roleseal.api.protocol;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.board.GenerationKey;
import org.roleseal.crypto.naming.OrganisationId;
import org.roleseal.crypto.pairing.Pairing;
import org.roleseal.crypto.scheme.AgreementSecret;
import org.roleseal.crypto.scheme.Capsule;
import org.roleseal.crypto.scheme.GenerationSecret;
import org.roleseal.crypto.scheme.ProvenPart;
import org.roleseal.crypto.scheme.ReKey;
import org.roleseal.crypto.stanza.RoleStanza;

/** What an authority does with a capsule or with keys from its gateway, which it does not trust. */
public final class AuthoritySteps {
  /** One generation's h, and a way to its η that is taken only once a proof holds. */
  public record Generation(Bytes h, Supplier<GenerationSecret> eta) {}

  /** This organisation's part of a capsule, with the η that it was written under. */
  public record OwnPart(ProvenPart proven, GenerationSecret written) {}

  private final Pairing pairing;
  private final OrganisationId home;
  private final LongFunction<Optional<Generation>> generations;
  private final Refuser<RuntimeException> refuser;

  public AuthoritySteps(
      Pairing pairing,
      OrganisationId home,
      LongFunction<Optional<Generation>> generations,
      Refuser<RuntimeException> refuser) {
    this.pairing = pairing;
    this.home = home;
    this.generations = generations;
    this.refuser = refuser;
  }

  public OwnPart ownPart(RoleStanza stanza) {
    Capsule.Part part =
        stanza
            .capsule()
            .part(home)
            .orElseThrow(
                () ->
                    refuser.refusal(
                        Fault.NOT_ALLOWED,
                        "This file is not sealed to any role of this organisation."));
    Generation generation =
        generations
            .apply(part.generation())
            .orElseThrow(
                () ->
                    refuser.refusal(
                        Fault.DAMAGED,
                        "The file names a generation of keys that this organisation does not"
                            + " have."));
    return new OwnPart(
        stanza.prove(pairing, part, pairing.cachedG1(generation.h())), generation.eta().get());
  }

  /**
   * C1' for a file of this origin that is addressed to this partner, and whose two proofs hold.
   *
   * @param rules throws if the file may not be opened any more
   */
  public Bytes translate(
      OrganisationId partner, ReKey reKey, TranslationRequest request, Consumer<RoleStanza> rules) {
    RoleStanza stanza = RoleStanza.verify(request.stanza());
    Capsule.Part partners =
        stanza
            .capsule()
            .part(partner)
            .filter(_ -> stanza.capsule().origin().equals(home))
            .orElseThrow(
                () ->
                    refuser.refusal(
                        Fault.NOT_ALLOWED,
                        "This file was not sealed to your organisation by this one."));
    rules.accept(stanza);
    GenerationKey key = GenerationKey.verify(request.generationKey(), partner);
    if (key.generation() != partners.generation()) {
      throw refuser.refusal(
          Fault.DAMAGED,
          "The key that came with the request is not of the generation that the file names.");
    }
    stanza.prove(pairing, partners, pairing.cachedG1(key.h()));
    OwnPart own = ownPart(stanza);
    return reKey.translate(pairing, own.proven(), own.written()).encode();
  }

  /** The step of the reader's authority in MultiDec. */
  public static LiftedKeys lift(Pairing pairing, AgreementSecret sigma, LiftedKeys keys) {
    return LiftedKeys.of(sigma.lift(pairing, keys.decode(pairing)));
  }
}
