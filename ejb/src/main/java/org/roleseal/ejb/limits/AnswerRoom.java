package org.roleseal.ejb.limits;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import org.jspecify.annotations.Nullable;
import org.roleseal.ejb.Refusal;

/** Makes room in the heap for an answer that holds many small files, until its request ends. */
@RequestScoped
public class AnswerRoom {
  private static final int HEAP_DIVISOR = 32;
  private static final HeapShare SHARE = new HeapShare(HEAP_DIVISOR, "long answers");

  private HeapShare.@Nullable Loan loan;

  /**
   * Whether there is room for so many bytes. It never waits, as a slow reader may hold the room for
   * long, and a shorter answer does as well.
   */
  public boolean take(long length) {
    try {
      loan = SHARE.borrowNow(length);
      return true;
    } catch (Refusal busy) {
      return false;
    }
  }

  @PreDestroy
  void release() {
    if (loan != null) {
      loan.close();
    }
  }
}
