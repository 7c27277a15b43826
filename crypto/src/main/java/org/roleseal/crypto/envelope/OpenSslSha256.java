package org.roleseal.crypto.envelope;

import static java.lang.foreign.MemorySegment.ofArray;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Optional;

/**
 * SHA-256 from the system's OpenSSL 3. The JDK's own nears that speed only once it is compiled,
 * which takes a command much of a large transfer.
 */
final class OpenSslSha256 extends MessageDigest implements Cloneable {
  /** A {@code SHA256_CTX} has 112 bytes, and no pointer. */
  private static final int STATE_WORDS = 32;

  /** A call holds off the garbage collector, so it is kept short. */
  private static final int SLICE = 64 << 10;

  private static final String OF_NOTHING =
      "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

  private record Functions(MethodHandle init, MethodHandle update, MethodHandle finish) {}

  private static final Optional<Functions> SYSTEM =
      OpenSsl.SYSTEM.flatMap(system -> link(system.library()));

  private final Functions functions;
  private long[] state = new long[STATE_WORDS];

  private OpenSslSha256(Functions functions) {
    super("SHA-256");
    this.functions = functions;
    engineReset();
  }

  /** Empty where the library is missing, lacks these functions, or gives a wrong answer. */
  static Optional<MessageDigest> create() {
    return SYSTEM.map(OpenSslSha256::new);
  }

  @Override
  protected void engineReset() {
    try {
      require((int) functions.init().invokeExact(ofArray(state)));
    } catch (Throwable e) {
      throw OpenSsl.unchecked(e);
    }
  }

  @Override
  protected void engineUpdate(byte input) {
    engineUpdate(new byte[] {input}, 0, 1);
  }

  @Override
  protected void engineUpdate(byte[] input, int offset, int length) {
    for (int left = length; left > 0; left -= SLICE) {
      MemorySegment slice = ofArray(input).asSlice(offset + length - left, Math.min(left, SLICE));
      try {
        require((int) functions.update().invokeExact(ofArray(state), slice, slice.byteSize()));
      } catch (Throwable e) {
        throw OpenSsl.unchecked(e);
      }
    }
  }

  @Override
  protected byte[] engineDigest() {
    byte[] hash = new byte[PayloadDigest.HASH_LENGTH];
    try {
      require((int) functions.finish().invokeExact(ofArray(hash), ofArray(state)));
    } catch (Throwable e) {
      throw OpenSsl.unchecked(e);
    }
    engineReset();
    return hash;
  }

  @Override
  public Object clone() throws CloneNotSupportedException {
    var copy = (OpenSslSha256) super.clone();
    copy.state = state.clone();
    return copy;
  }

  /** Each function is linked with the signature that {@code openssl/sha.h} declares. */
  private static Optional<Functions> link(SymbolLookup library) {
    try {
      var linked =
          new Functions(
              OpenSsl.link(library, "SHA256_Init", OpenSsl.status(ADDRESS)),
              OpenSsl.link(library, "SHA256_Update", OpenSsl.status(ADDRESS, ADDRESS, JAVA_LONG)),
              OpenSsl.link(library, "SHA256_Final", OpenSsl.status(ADDRESS, ADDRESS)));
      String answer = HexFormat.of().formatHex(new OpenSslSha256(linked).digest());
      return answer.equals(OF_NOTHING) ? Optional.of(linked) : Optional.empty();
    } catch (RuntimeException unusable) {
      return Optional.empty();
    }
  }

  private static void require(int status) {
    if (status != OpenSsl.OK) {
      throw new IllegalStateException("OpenSSL cannot compute SHA-256.");
    }
  }
}
