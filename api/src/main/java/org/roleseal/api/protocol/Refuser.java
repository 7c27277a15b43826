package org.roleseal.api.protocol;

import org.roleseal.api.wire.Fault;

/** Makes the exception with which a party refuses, as the client and the servers have their own. */
@FunctionalInterface
public interface Refuser<X extends Exception> {
  X refusal(Fault fault, String sentence);
}
