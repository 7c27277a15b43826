package org.roleseal.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.wire.files.Piece;
import org.roleseal.crypto.envelope.Age;
import org.roleseal.crypto.envelope.Identity;
import org.roleseal.crypto.naming.Names;

/** Reads what {@link ArchiveWriter} wrote. */
final class ArchiveReader implements Closeable {
  private static final int LONGEST_IN_MEMORY = 64 << 20;
  private static final Pattern PAGE =
      Pattern.compile("(authority|gateway)/(\\w+)/(\\d{1,9})\\.jsonl");
  private static final Pattern OBJECT = Pattern.compile("store/([0-9a-f]{32})\\.(header|payload)");

  private final InputStream plain;
  private final TarArchiveInputStream tar;
  private final Manifest manifest;

  private ArchiveReader(InputStream plain) throws IOException {
    this.plain = plain;
    byte[] start = plain.readNBytes(Manifest.ENTRY.length());
    if (!new String(start, UTF_8).equals(Manifest.ENTRY)) {
      throw Failures.invalid("That age file is not a backup: give one that 'server backup' wrote.");
    }
    tar =
        new TarArchiveInputStream(
            new SequenceInputStream(
                new ByteArrayInputStream(start), CloseShieldInputStream.wrap(plain)));
    manifest = Manifest.read(whole(tar.getNextEntry()));
  }

  static ArchiveReader open(Path file, List<Identity> identities) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw Failures.invalid(
          Names.quote(file.toString())
              + " is not a file: a backup is read twice, so save it as one first.");
    }
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      return new ArchiveReader(Age.decrypt(identities, in));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /** Reads every byte, and refuses a backup that this release could not restore. */
  static Manifest verify(Path file, List<Identity> identities) throws IOException, SQLException {
    try (ArchiveReader archive = open(file, identities)) {
      archive.manifest.checkKnown();
      archive.copyTo(Sink.nowhere());
      return archive.manifest;
    }
  }

  void checkIs(Manifest verified) {
    if (!manifest.made().equals(verified.made())) {
      throw Failures.invalid("The backup was replaced while it was being read: run this again.");
    }
  }

  void copyTo(Sink sink) throws IOException, SQLException {
    for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
      Matcher page = PAGE.matcher(entry.getName());
      Matcher object = OBJECT.matcher(entry.getName());
      if (page.matches() && manifest.zone().runs(side(page))) {
        sink.page(side(page), page.group(2), Integer.parseInt(page.group(3)), whole(entry));
      } else if (object.matches() && manifest.zone().runs(Side.GATEWAY)) {
        Piece piece = Piece.valueOf(object.group(2).toUpperCase(Locale.ROOT));
        sink.object(object.group(1), piece, entry.getSize(), CloseShieldInputStream.wrap(tar));
      } else {
        throw Failures.malformed("it has an entry of no known kind");
      }
    }
    // Only its last chunk shows that an age file is whole.
    plain.transferTo(OutputStream.nullOutputStream());
  }

  @Override
  public void close() throws IOException {
    plain.close();
  }

  private static Side side(Matcher page) {
    return Side.valueOf(page.group(1).toUpperCase(Locale.ROOT));
  }

  private byte[] whole(@Nullable TarArchiveEntry entry) throws IOException {
    if (entry == null || entry.getSize() > LONGEST_IN_MEMORY) {
      throw Failures.malformed("an entry is missing or too long");
    }
    return tar.readAllBytes();
  }
}
