package org.roleseal.ejb.seam.message;

import org.jspecify.annotations.Nullable;
import org.roleseal.api.audit.Named;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.Extension;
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

  record CountersignedTip() implements AuthorityCall<ChainTip> {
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
}
