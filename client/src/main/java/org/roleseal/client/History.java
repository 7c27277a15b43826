package org.roleseal.client;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;
import org.roleseal.api.history.AccessPeriod;
import org.roleseal.api.history.AccessReport;
import org.roleseal.api.history.UnknownStretch;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.history.AccessPage;
import org.roleseal.api.wire.history.FileHistory;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.api.wire.history.PastOpens;
import org.roleseal.client.entries.KnownSpace;
import org.roleseal.client.entries.SpaceBoards;
import org.roleseal.client.io.Failures;
import org.roleseal.client.port.FileHistoryPort;
import org.roleseal.client.session.Session;
import org.roleseal.client.spaces.SpacePath;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;

/**
 * Who had access in the past. A name is that of a stored file of this organisation, or of a space,
 * for which a folder in it stands too. A file that is in the bin or was purged goes by its id.
 */
public final class History {
  private static final int MAX_PERIODS = 1_000_000;

  /** A file, or else a whole space. */
  private record Subject(String id, boolean space) {}

  private final Session session;

  History(Session session) {
    this.session = session;
  }

  /**
   * Everyone who could have read it within a period, and who did. It is for administrators and
   * auditors, and for a space's managers. A file's owner gets the roles, without their holders.
   *
   * @param since null for the beginning
   * @param until the moment after the last; null for now
   */
  public AccessReport report(String name, @Nullable Instant since, @Nullable Instant until)
      throws IOException {
    Subject subject = find(name);
    FileHistoryPort gateway = session.gateway().history();
    PastOpens opens =
        subject.space()
            ? gateway.opensInSpace(subject.id(), since, until)
            : gateway.opensOfFile(subject.id(), since, until);
    Set<UnknownStretch> unknown = new LinkedHashSet<>(opens.unknown());
    HistoryQuestion question = question(subject, opens.since(), opens.until(), unknown);
    List<AccessPeriod> periods = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    Set<String> positions = new HashSet<>();
    String after = null;
    do {
      AccessPage page = session.authority().history().periods(question, after);
      periods.addAll(page.items());
      unknown.addAll(page.unknown());
      notes.addAll(page.notes());
      after = page.next();
      if (periods.size() > MAX_PERIODS || (after != null && !positions.add(after))) {
        throw new RolesealException.Invalid(
            "The report is too long to hold: ask about a shorter period.");
      }
    } while (after != null);
    return new AccessReport(
        opens.since(),
        opens.until(),
        periods,
        opens.readers(),
        unknown.stream().sorted(Comparator.comparing(UnknownStretch::from)).toList(),
        List.copyOf(notes));
  }

  /**
   * As {@link Explanations#explain}, at a moment of the past. It throws {@link
   * RolesealException.Invalid} if that is not known, as before an upgrade from release 1 or in what
   * a restore has lost.
   */
  public Explanation explain(String user, String name, Instant at) throws IOException {
    return session
        .authority()
        .history()
        .explain(user, question(find(name), at, at, new HashSet<>()));
  }

  /**
   * The same for everyone here who could read any version. A {@link #report} has the partners'
   * roles too.
   */
  public List<Explanation> readers(String name, Instant at) throws IOException {
    return session.authority().history().readers(question(find(name), at, at, new HashSet<>()));
  }

  /** Adds the stretches that the gateway does not know. */
  private HistoryQuestion question(
      Subject subject, Instant since, Instant until, Set<UnknownStretch> unknown)
      throws IOException {
    if (subject.space()) {
      return new HistoryQuestion(since, until, null, subject.id());
    }
    FileHistory file = session.gateway().history().ofFile(subject.id(), since, until);
    unknown.addAll(file.unknown());
    return new HistoryQuestion(since, until, file.spans(), null);
  }

  private Subject find(String name) throws IOException {
    Explanations explanations = new Explanations(session);
    try {
      if (explanations.isSpaceOrFolder(name)) {
        SpacePath path = Failures.typed(() -> SpacePath.parse(name));
        KnownSpace space =
            Failures.typed(() -> new SpaceBoards(session).named(path.organisation(), path.space()));
        return atHome(name, space.originId(), new Subject(space.id(), true));
      }
      FileInfo file = explanations.find(name);
      return atHome(name, file.originId(), new Subject(file.id(), false));
    } catch (RolesealException.NotFound unlisted) {
      String last = name.substring(name.lastIndexOf('/') + 1);
      if (Ids.isId(last) && (last.equals(name) || SpacePath.isOne(name))) {
        return new Subject(last, false);
      }
      throw unlisted;
    }
  }

  private Subject atHome(String name, String originId, Subject subject) throws RolesealException {
    if (!originId.equals(session.account().organisationId())) {
      throw new RolesealException.Invalid(
          Names.quote(name)
              + " is stored by a partner, which alone knows its past: ask there. The audit trail"
              + " here has who opened it.");
    }
    return subject;
  }
}
