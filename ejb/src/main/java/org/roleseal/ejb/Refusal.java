package org.roleseal.ejb;

import jakarta.ejb.ApplicationException;
import org.roleseal.api.Side;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.Problem;

/** A request is not carried out. The caller reads the sentence, so it must hold no secret. */
@ApplicationException(rollback = true)
public final class Refusal extends RuntimeException {
  private final Fault fault;
  private final String sentence;
  private boolean recorded;

  public Refusal(Fault fault, String sentence) {
    super(sentence);
    this.fault = fault;
    this.sentence = sentence;
  }

  public static Refusal invalid(String sentence) {
    return new Refusal(Fault.INVALID, sentence);
  }

  public static Refusal notSignedIn(String sentence) {
    return new Refusal(Fault.NOT_SIGNED_IN, sentence);
  }

  public static Refusal notAllowed(String sentence) {
    return new Refusal(Fault.NOT_ALLOWED, sentence);
  }

  public static Refusal notFound(String sentence) {
    return new Refusal(Fault.NOT_FOUND, sentence);
  }

  public static Refusal conflict(String sentence) {
    return new Refusal(Fault.CONFLICT, sentence);
  }

  public static Refusal tooLarge(String sentence) {
    return new Refusal(Fault.TOO_LARGE, sentence);
  }

  public static Refusal damaged(String sentence) {
    return new Refusal(Fault.DAMAGED, sentence);
  }

  public static Refusal unreachable(String sentence) {
    return new Refusal(Fault.UNREACHABLE, sentence);
  }

  /** Refuses a request for a side that runs in the organisation's other zone. */
  public static Refusal elsewhere(Side side) {
    return notFound(
        "This server does not run the " + side.word() + ": ask the organisation's other zone.");
  }

  public Fault fault() {
    return fault;
  }

  public Problem problem() {
    return fault.problem(sentence);
  }

  /** Whether the audit trail has it already. */
  public boolean isRecorded() {
    return recorded;
  }

  public void markRecorded() {
    recorded = true;
  }
}
