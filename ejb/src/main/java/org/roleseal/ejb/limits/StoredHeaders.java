package org.roleseal.ejb.limits;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import java.util.ArrayList;
import java.util.List;
import org.roleseal.ejb.Refusal;

/**
 * Makes room in the heap for headers that are loaded from the store or the database. A short
 * request can call for long ones, so the limit on its body does not bound them.
 */
@RequestScoped
public class StoredHeaders {
  private static final int NEVER_WAITS = 64 << 10;
  private static final int HEAP_DIVISOR = 32;
  private static final long LONGEST = BodyLimit.WITH_HEADERS.length();
  private static final long MOST_KEPT =
      Math.max(2 * LONGEST, Runtime.getRuntime().maxMemory() / 16);

  // Two shares, since a request that keeps headers also reads others.
  private static final HeapShare READ = new HeapShare(HEAP_DIVISOR, "large headers");
  private static final HeapShare KEPT = new HeapShare(HEAP_DIVISOR, "large headers");

  private final List<HeapShare.Loan> loans = new ArrayList<>();
  private long kept;
  private long borrowed;

  /** Room for one header, which the caller is done with when it closes the loan. */
  public static HeapShare.Loan toRead(long length) {
    if (length > LONGEST) {
      throw tooLarge();
    }
    return length <= NEVER_WAITS ? () -> {} : READ.borrow(length);
  }

  /** Room for headers that are about to be loaded, until this request ends. */
  public void keep(long length) {
    if (kept + length > MOST_KEPT) {
      throw tooLarge();
    }
    long wanted = Math.min(kept + length, KEPT.size());
    if (wanted > NEVER_WAITS && wanted > borrowed) {
      // Only the first loan waits, or two requests could each wait for what the other holds.
      loans.add(loans.isEmpty() ? KEPT.borrow(wanted) : KEPT.borrowNow(wanted - borrowed));
      borrowed = Math.ceilDiv(wanted, HeapShare.KIB) * HeapShare.KIB;
    }
    kept += length;
  }

  @PreDestroy
  void release() {
    loans.forEach(HeapShare.Loan::close);
  }

  private static Refusal tooLarge() {
    return Refusal.tooLarge(
        "The headers that this needs are more than the server has memory for: take fewer files at"
            + " once, store the file under a new name, or have the operator raise the setting"
            + " heap.");
  }
}
