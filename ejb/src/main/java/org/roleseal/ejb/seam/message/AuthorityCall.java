package org.roleseal.ejb.seam.message;

import org.roleseal.api.wire.audit.Extension;
import org.roleseal.api.wire.federation.LiftedKeys;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.crypto.Bytes;

/** All that a gateway asks of its authority. A record's name is the call's on the wire. */
public sealed interface AuthorityCall {
  record Refresh(Bytes stanza) implements AuthorityCall {}

  record Lift(String origin, LiftedKeys keys) implements AuthorityCall {}

  record Translate(String partner, TranslationRequest request) implements AuthorityCall {}

  record Receive(Bytes message) implements AuthorityCall {}

  record CountersignedTip() implements AuthorityCall {}

  record Countersign(Extension step, Bytes signature) implements AuthorityCall {}
}
