package org.roleseal.client.audit;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.roleseal.api.Side;
import org.roleseal.api.audit.ArchiveContents;
import org.roleseal.api.audit.ArchiveContents.ArchivedRange;
import org.roleseal.api.audit.AuditRecord;
import org.roleseal.api.wire.Json;
import org.roleseal.api.wire.audit.ArchivePart;
import org.roleseal.api.wire.audit.ChainTip;
import org.roleseal.api.wire.audit.PartStatement;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.client.RolesealException;
import org.roleseal.client.io.Failures;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.naming.OrganisationId;

/**
 * An archive of the audit trail that has verified. It is in JSON Lines: a heading, and then a line
 * for each part. Only one part is in memory at a time.
 */
public final class ArchiveFile {
  private static final int FORMAT = 1;
  private static final int MAX_HEADING_LENGTH = 1024;

  /** The number of parts shows an archive that was cut off between two lines. */
  public record Heading(Integer auditArchive, String organisationId, Integer parts) {}

  /** A part without its records, which are on the line that begins at the offset. */
  record Part(ArchiveFile file, long offset, SignedPart signed, ChainTip from, ChainTip through) {
    List<AuditRecord> records() throws IOException {
      return file.readAgain(this);
    }
  }

  private final Path path;
  private final OrganisationId organisation;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Side, ChainTip> ends = new EnumMap<>(Side.class);
  private final Map<Side, ArchivedRange> ranges = new EnumMap<>(Side.class);
  private boolean names;

  private ArchiveFile(Path path, OrganisationId organisation) {
    this.path = path;
    this.organisation = organisation;
  }

  /** Needs no server. Throws {@link RolesealException.Damaged} with the side and the record. */
  public static ArchiveFile verify(Path path, OrganisationId organisation) throws IOException {
    ArchiveFile archive = new ArchiveFile(path, organisation);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      archive.readAll(in);
    }
    return archive;
  }

  public ArchiveContents contents() {
    return new ArchiveContents(organisation.toString(), names, List.copyOf(ranges.values()));
  }

  List<Part> parts(Side side) {
    return parts.stream().filter(part -> part.from().side() == side).toList();
  }

  String name() {
    return Names.quote(path.toString());
  }

  static void writeHeading(OutputStream out, OrganisationId organisation, int parts)
      throws IOException {
    writeLine(out, new Heading(FORMAT, organisation.toString(), parts));
  }

  static void writeLine(OutputStream out, Object value) throws IOException {
    out.write(Json.write(value));
    out.write('\n');
  }

  private void readAll(InputStream in) throws IOException {
    byte[] first = line(in, MAX_HEADING_LENGTH);
    int count = heading(first).parts();
    long offset = first.length;
    for (byte[] line = line(in, Json.MAX_ANSWER_LENGTH);
        line.length > 0;
        line = line(in, Json.MAX_ANSWER_LENGTH)) {
      add(offset, parse(line));
      offset += line.length;
    }
    if (parts.isEmpty() || parts.size() != count) {
      throw damaged("It has %d of its %d parts.".formatted(parts.size(), count));
    }
  }

  private Heading heading(byte[] line) throws RolesealException {
    Heading heading;
    try {
      heading = Json.read(line, Heading.class);
    } catch (InvalidInputException e) {
      throw new RolesealException.Invalid(
          name() + " is not an archive of the audit trail: give what 'audit archive' wrote.");
    }
    if (heading.auditArchive() != FORMAT) {
      throw new RolesealException.Invalid(
          "%s is in format %d: use a newer Roleseal.".formatted(name(), heading.auditArchive()));
    } else if (!heading.organisationId().equals(organisation.toString())) {
      throw damaged("It is not of the organisation " + organisation + ".");
    }
    return heading;
  }

  private void add(long offset, ArchivePart part) throws RolesealException {
    PartStatement statement = check(part);
    ChainTip from = statement.from();
    ChainTip through = ChainTip.of(part.records().getLast());
    ChainTip before = ends.put(from.side(), through);
    if (before != null && !before.equals(from)) {
      throw damaged(
          "The %s's record %d is missing.".formatted(from.side().word(), before.number() + 1));
    }
    names |= statement.names();
    parts.add(new Part(this, offset, part.signed(), from, through));
    extendRange(part.records().getFirst(), part.records().getLast());
  }

  private void extendRange(AuditRecord first, AuditRecord last) {
    ranges.merge(
        last.side(),
        new ArchivedRange(last.side(), first.number(), last.number(), first.time(), last.time()),
        (old, _) ->
            new ArchivedRange(old.side(), old.first(), last.number(), old.from(), last.time()));
  }

  private List<AuditRecord> readAgain(Part wanted) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      in.skipNBytes(wanted.offset());
      ArchivePart part = parse(line(in, Json.MAX_ANSWER_LENGTH));
      check(part);
      return part.records();
    }
  }

  private ArchivePart parse(byte[] line) throws RolesealException {
    try {
      return Json.read(line, ArchivePart.class);
    } catch (InvalidInputException e) {
      throw Failures.caused(damaged("A line is cut off or garbled."), e);
    }
  }

  private PartStatement check(ArchivePart part) throws RolesealException {
    try {
      return part.verify(organisation);
    } catch (DamagedException e) {
      throw Failures.caused(damaged(String.valueOf(e.getMessage())), e);
    }
  }

  /** With its line break. A line that is too long is cut, and then fails as JSON. */
  private static byte[] line(InputStream in, int longest) throws IOException {
    var line = new ByteArrayOutputStream();
    for (int next = 0; next != '\n' && line.size() <= longest && (next = in.read()) >= 0; ) {
      line.write(next);
    }
    return line.toByteArray();
  }

  private RolesealException damaged(String sentence) {
    return new RolesealException.Damaged(
        "The archive " + name() + " does not verify. " + sentence + " Use another copy of it.");
  }
}
