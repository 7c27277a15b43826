package org.roleseal.crypto.envelope;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.MemorySegment.ofArray;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import org.roleseal.crypto.Secret;

/**
 * ChaCha20-Poly1305 from the system's OpenSSL 3. The JDK's own is five times slower on any
 * processor for which it has no vectorised Poly1305. For many threads.
 */
final class OpenSsl {
  static final int OK = 1;
  private static final int GET_TAG = 0x10;
  private static final int SET_TAG = 0x11;

  /** The tag of 1,024 zeros under a key and a nonce of zeros. */
  private static final String KNOWN_TAG = "ccecd0b67ec96af7439c044360a5e52e";

  /** Empty where the library is missing, lacks this cipher, or gives a wrong answer. */
  static final Optional<OpenSsl> SYSTEM = load("libcrypto.so.3");

  private final SymbolLookup library;
  private final MemorySegment cipher;
  private final MethodHandle newContext;
  private final MethodHandle freeContext;
  private final MethodHandle init;
  private final MethodHandle update;
  private final MethodHandle finish;
  private final MethodHandle control;

  /** Each function is linked with the signature that {@code openssl/evp.h} declares. */
  private OpenSsl(SymbolLookup library) {
    this.library = library;
    newContext = link(library, "EVP_CIPHER_CTX_new", FunctionDescriptor.of(ADDRESS));
    freeContext = link(library, "EVP_CIPHER_CTX_free", FunctionDescriptor.ofVoid(ADDRESS));
    init =
        link(
            library,
            "EVP_CipherInit_ex2",
            status(ADDRESS, ADDRESS, ADDRESS, ADDRESS, JAVA_INT, ADDRESS));
    update =
        link(library, "EVP_CipherUpdate", status(ADDRESS, ADDRESS, ADDRESS, ADDRESS, JAVA_INT));
    finish = link(library, "EVP_CipherFinal_ex", status(ADDRESS, ADDRESS, ADDRESS));
    control = link(library, "EVP_CIPHER_CTX_ctrl", status(ADDRESS, JAVA_INT, JAVA_INT, ADDRESS));
    MethodHandle fetch =
        link(
            library, "EVP_CIPHER_fetch", FunctionDescriptor.of(ADDRESS, ADDRESS, ADDRESS, ADDRESS));
    MemorySegment name = ofArray("ChaCha20-Poly1305\0".getBytes(US_ASCII));
    try {
      cipher = nonNull((MemorySegment) fetch.invokeExact(NULL, name, NULL));
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @SuppressWarnings("restricted") // Loading native code is this class's job.
  static Optional<OpenSsl> load(String library) {
    if (!System.getProperty("os.name", "").equals("Linux")
        || !Set.of("amd64", "aarch64").contains(System.getProperty("os.arch", ""))) {
      return Optional.empty();
    }
    try {
      return Optional.of(new OpenSsl(SymbolLookup.libraryLookup(library, Arena.global())))
          .filter(OpenSsl::givesKnownAnswers);
    } catch (RuntimeException | LinkageError unusable) {
      return Optional.empty();
    }
  }

  SymbolLookup library() {
    return library;
  }

  /** As {@link Aead#seal}. */
  void seal(Secret key, byte[] nonce, Span plaintext, Span sealed) {
    MemorySegment out = sealed.segment();
    MemorySegment tag = out.asSlice(plaintext.length(), Aead.TAG_LENGTH);
    MemorySegment context = newContext();
    try {
      transform(context, key, nonce, true, plaintext.segment(), out);
      require(finishes(context));
      moveTag(context, GET_TAG, tag);
    } finally {
      free(context);
    }
  }

  /** As {@link Aead#open}. */
  boolean open(Secret key, byte[] nonce, Span sealed, Span plaintext) {
    MemorySegment in = sealed.segment();
    int length = sealed.length() - Aead.TAG_LENGTH;
    MemorySegment out = plaintext.segment().asSlice(0, length);
    MemorySegment context = newContext();
    boolean authentic = false;
    try {
      transform(context, key, nonce, false, in.asSlice(0, length), out);
      moveTag(context, SET_TAG, in.asSlice(length));
      authentic = finishes(context);
      return authentic;
    } finally {
      free(context);
      if (!authentic) {
        // OpenSSL decrypts before it has seen the tag.
        out.fill((byte) 0);
      }
    }
  }

  /** As {@link Aead#tag}. */
  byte[] tag(Secret key, byte[] nonce, Span data) {
    byte[] tag = new byte[Aead.TAG_LENGTH];
    MemorySegment context = newContext();
    try {
      transform(context, key, nonce, true, data.segment(), NULL);
      require(finishes(context));
      moveTag(context, GET_TAG, ofArray(tag));
      return tag;
    } finally {
      free(context);
    }
  }

  /** With {@code NULL} for the output, the input is associated data. */
  private void transform(
      MemorySegment context,
      Secret key,
      byte[] nonce,
      boolean sealing,
      MemorySegment in,
      MemorySegment out) {
    require(
        key.length() == Aead.KEY_LENGTH
            && nonce.length == Aead.NONCE_LENGTH
            && (out.equals(NULL) || out.byteSize() >= in.byteSize()));
    int length = Math.toIntExact(in.byteSize());
    int[] written = new int[1];
    MemorySegment bytes = ofArray(key.reveal());
    try {
      int direction = sealing ? 1 : 0;
      require(
          (int) init.invokeExact(context, cipher, bytes, ofArray(nonce), direction, NULL) == OK);
      require((int) update.invokeExact(context, out, ofArray(written), in, length) == OK);
    } catch (Throwable e) {
      throw unchecked(e);
    } finally {
      bytes.fill((byte) 0);
    }
    require(written[0] == length);
  }

  private MemorySegment newContext() {
    try {
      return nonNull((MemorySegment) newContext.invokeExact());
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private boolean finishes(MemorySegment context) {
    MemorySegment spare = ofArray(new byte[Aead.TAG_LENGTH]);
    try {
      return (int) finish.invokeExact(context, spare, ofArray(new int[1])) == OK;
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private void moveTag(MemorySegment context, int direction, MemorySegment tag) {
    try {
      require((int) control.invokeExact(context, direction, (int) tag.byteSize(), tag) == OK);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** This also wipes the context's copy of the key. */
  private void free(MemorySegment context) {
    try {
      freeContext.invokeExact(context);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private boolean givesKnownAnswers() {
    Secret key = Secret.owning(new byte[Aead.KEY_LENGTH]);
    byte[] nonce = new byte[Aead.NONCE_LENGTH];
    byte[] zeros = new byte[1024];
    byte[] sealed = new byte[zeros.length + Aead.TAG_LENGTH];
    byte[] opened = new byte[zeros.length];
    seal(key, nonce, Span.of(zeros), Span.of(sealed));
    boolean right =
        HexFormat.of().formatHex(sealed).endsWith(KNOWN_TAG)
            && open(key, nonce, Span.of(sealed), Span.of(opened))
            && Arrays.equals(opened, zeros);
    sealed[0] ^= 1;
    return right && !open(key, nonce, Span.of(sealed), Span.of(opened));
  }

  /** A critical call may use heap arrays. It holds off the garbage collector for one chunk. */
  @SuppressWarnings("restricted") // Calling native code is this class's job.
  static MethodHandle link(SymbolLookup library, String name, FunctionDescriptor signature) {
    return Linker.nativeLinker()
        .downcallHandle(library.findOrThrow(name), signature, Linker.Option.critical(true));
  }

  /** The signature of a function that returns an {@code int}, which is {@link #OK} on success. */
  static FunctionDescriptor status(MemoryLayout... parameters) {
    return FunctionDescriptor.of(JAVA_INT, parameters);
  }

  private static MemorySegment nonNull(MemorySegment pointer) {
    require(pointer.address() != 0);
    return pointer;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new IllegalStateException("OpenSSL cannot compute ChaCha20-Poly1305.");
    }
  }

  /** A method handle declares {@link Throwable}, though a C function throws nothing checked. */
  static RuntimeException unchecked(Throwable thrown) {
    return switch (thrown) {
      case Error error -> throw error;
      case RuntimeException failure -> failure;
      default -> new IllegalStateException("A call to OpenSSL failed.", thrown);
    };
  }
}
