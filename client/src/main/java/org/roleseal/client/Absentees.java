package org.roleseal.client;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.people.Absences;
import org.roleseal.api.people.Return;
import org.roleseal.api.wire.files.FileHandOver;
import org.roleseal.api.wire.people.JoinRequest;
import org.roleseal.api.wire.people.JoinRequest.ConfirmedReturn;
import org.roleseal.client.session.Session;

/** The users and mapped groups that have left the directory, and may be back under new ids. */
public final class Absentees {
  private final Session session;

  Absentees(Session session) {
    this.session = session;
  }

  public Absences count() throws IOException {
    return session.authority().absences();
  }

  /**
   * Lists, by name, everyone whose name is in the directory again, and those who were joined but
   * left files behind. An equal name may be another person's: see {@link Return#match}.
   */
  public List<JoinPreview> preview() throws IOException {
    List<Return> returns = session.authority().returns();
    Map<String, Long> files = files(null);
    return returns.stream()
        .map(one -> new JoinPreview(one, files.getOrDefault(one.formerId(), 0L)))
        .filter(one -> one.returned().match() != Return.Match.JOINED || one.files() > 0)
        .sorted(Comparator.comparing(one -> one.returned().name()))
        .toList();
  }

  /**
   * Previews the join of one user, however long ago they left.
   *
   * @param former their name at that time, or their id
   * @param name theirs today, if it is another
   */
  public JoinPreview preview(String former, @Nullable String name) throws IOException {
    Return one = session.authority().returnOf(former, name);
    Map<String, Long> files = files(one.formerId());
    return new JoinPreview(one, files.getOrDefault(one.formerId(), 0L));
  }

  /**
   * Makes the previewed joins, 100 at a time, and stops at the first batch whose preview is out of
   * date. Earlier batches stay joined, and a new preview shows the rest.
   */
  public Joined join(List<JoinPreview> previews) throws IOException {
    long files = 0;
    Map<String, List<String>> clashes = new TreeMap<>();
    for (List<ConfirmedReturn> batch :
        previews.stream()
            .map(preview -> ConfirmedReturn.of(preview.returned()))
            .gather(Gatherers.windowFixed(JoinRequest.MOST))
            .toList()) {
      for (var follow : session.authority().join(new JoinRequest(batch)).statements()) {
        var passed = session.gateway().handOverFiles(new FileHandOver(follow.statement()));
        files += passed.files();
        for (String name : passed.clashes()) {
          clashes.computeIfAbsent(follow.user(), _ -> new ArrayList<>()).add(name);
        }
      }
    }
    return new Joined(files, clashes);
  }

  private Map<String, Long> files(@Nullable String ownerId) throws IOException {
    Map<String, Long> files = new HashMap<>();
    session.gateway().ownedFiles(ownerId).forEach(o -> files.put(o.ownerId(), o.files()));
    return files;
  }
}
