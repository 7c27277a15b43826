package org.roleseal.ejb.seam.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.erasure.ErasureInfo;
import org.roleseal.api.erasure.ErasureReceipt;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Extension;
import org.roleseal.api.wire.erasure.ErasedEntry;
import org.roleseal.api.wire.erasure.Safeguards;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;

/**
 * All that a gateway asks of its authority. A record's name is the call's on the wire.
 *
 * @param <A> the type of the answer
 */
public sealed interface AuthorityCall<A> {
  /** The side that answers. */
  interface Handler {
    Refreshed serve(Refresh call);

    LiftedKeys serve(Lift call);

    Bytes serve(Translate call);

    Done serve(Receive call);

    Done serve(SignOut call);

    ChainTip serve(CountersignedTip call);

    Done serve(Countersign call);

    PreparedErasure serve(PrepareErasure call);

    EverPartners serve(KeepSafeguards call);

    ErasureReceipt serve(SignReceipt call);
  }

  A servedBy(Handler handler);

  record Refresh(Bytes stanza) implements AuthorityCall<Refreshed> {
    @Override
    public Refreshed servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  record Lift(String origin, LiftedKeys keys) implements AuthorityCall<LiftedKeys> {
    @Override
    public LiftedKeys servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  record Translate(String partner, TranslationRequest request) implements AuthorityCall<Bytes> {
    @Override
    public Bytes servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  record Receive(Bytes message) implements AuthorityCall<Done> {
    @Override
    public Done servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  record SignOut(Named user, @Nullable String session) implements AuthorityCall<Done> {
    @Override
    public Done servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  /**
   * Asks where the gateway's chain is signed.
   *
   * @param start the checkpoint up to which that is pruned, which a restored authority may lack
   */
  record CountersignedTip(@Nullable Bytes start) implements AuthorityCall<ChainTip> {
    @Override
    public ChainTip servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  record Countersign(Extension step, Bytes signature) implements AuthorityCall<Done> {
    @Override
    public Done servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  /**
   * Asks what the authority adds to an erasure of these entries, and of these own files and
   * folders.
   */
  record PrepareErasure(
      List<ErasedEntry> entries,
      @Nullable Warrant warrant,
      List<String> files,
      List<String> folders)
      implements AuthorityCall<PreparedErasure> {
    @Override
    public PreparedErasure servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  /** Hands in copies of some holds, or of one erasure with its warrant. */
  record KeepSafeguards(Safeguards copies, @Nullable Bytes warrant)
      implements AuthorityCall<EverPartners> {
    @Override
    public EverPartners servedBy(Handler handler) {
      return handler.serve(this);
    }
  }

  record SignReceipt(ErasureInfo progress) implements AuthorityCall<ErasureReceipt> {
    @Override
    public ErasureReceipt servedBy(Handler handler) {
      return handler.serve(this);
    }
  }
}
