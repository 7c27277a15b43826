package org.roleseal.client.reading;

import static org.roleseal.crypto.envelope.PayloadDigest.LEAF_LENGTH;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.client.io.Waiting;
import org.roleseal.crypto.envelope.Leaves;
import org.roleseal.crypto.envelope.PayloadDigest;

/**
 * The pieces in one answer of a gateway, in order, each once it has matched its leaf. While the
 * caller works on one, other threads receive and hash the next few. For one caller at a time, who
 * takes nothing more after a failure.
 */
final class Pieces implements Closeable {
  private static final int AHEAD = 4;

  private final InputStream answer;
  private final Leaves leaves;
  private final long length;
  private final long first;
  private final long end;
  private final Deque<Future<byte[]>> coming = new ArrayDeque<>();
  private Future<?> lastReceipt = CompletableFuture.completedFuture(true);
  private long started;

  /**
   * @param length of the whole payload
   * @param end the index of the first piece that the answer does not have
   */
  Pieces(InputStream answer, Leaves leaves, long length, long first, long end) {
    this.answer = answer;
    this.leaves = leaves;
    this.length = length;
    this.first = first;
    this.end = end;
    started = first;
  }

  /** The next piece, which fills its array. The caller gives up an array that it has done with. */
  byte[] next(byte[] spent) throws IOException {
    if (end - first == 1) {
      return verified(first, receive(first, spent));
    }
    for (byte[] spare = spent; coming.size() < AHEAD && started < end; spare = new byte[0]) {
      coming.add(start(started++, spare));
    }
    return Waiting.result(coming.remove());
  }

  @Override
  public void close() throws IOException {
    coming.forEach(piece -> piece.cancel(true));
    synchronized (answer) {
      answer.close();
    }
  }

  /** A piece is received after the one before it, and hashed while the next is received. */
  private Future<byte[]> start(long index, byte[] spare) {
    Future<?> before = lastReceipt;
    var receipt =
        new FutureTask<>(
            () -> {
              Waiting.result(before);
              return receive(index, spare);
            });
    lastReceipt = receipt;
    return Waiting.start(
        () -> {
          receipt.run();
          return verified(index, Waiting.result(receipt));
        });
  }

  private byte[] receive(long index, byte[] spare) throws IOException {
    int wanted = (int) Math.min(LEAF_LENGTH, length - index * LEAF_LENGTH);
    byte[] piece = spare.length == wanted ? spare : new byte[wanted];
    synchronized (answer) {
      if (answer.readNBytes(piece, 0, wanted) < wanted) {
        throw Failures.cutShort();
      }
    }
    return piece;
  }

  private byte[] verified(long index, byte[] piece) throws IOException {
    if (!leaves.matchesPiece(index, PayloadDigest.of(piece))) {
      throw new RolesealException.Damaged(
          "The stored file is damaged or forged, as its content is not what its writer signed:"
              + " tell an administrator.");
    } else if (index + 1 == Leaves.countFor(length) && hasMore()) {
      throw new RolesealException.Damaged(
          "The stored file is longer than its listed size, so it is damaged or forged: tell an"
              + " administrator.");
    }
    return piece;
  }

  private boolean hasMore() throws IOException {
    synchronized (answer) {
      return answer.read() >= 0;
    }
  }
}
