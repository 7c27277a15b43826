package org.roleseal.client.port;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.MemberReview;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.history.AccessPage;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.api.wire.history.ReviewDecision;

/** What a device asks of its authority about past access, and about reviews of members. */
public interface HistoryPort {
  AccessPage periods(HistoryQuestion question, @Nullable String after) throws IOException;

  Explanation explain(String user, HistoryQuestion question) throws IOException;

  List<Explanation> readers(HistoryQuestion question) throws IOException;

  /** Takes either a role or a space. */
  MemberReview review(@Nullable String role, @Nullable String spaceId) throws IOException;

  void confirm(ReviewDecision decision) throws IOException;

  void remove(ReviewDecision decision) throws IOException;
}
