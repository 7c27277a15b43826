package org.roleseal.client.http;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.MemberReview;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.wire.history.AccessPage;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.api.wire.history.ReviewDecision;
import org.roleseal.client.port.HistoryPort;

/** The authority's routes for past access and for reviews. */
record HttpHistory(Server server) implements HistoryPort {
  private static final String HISTORY = "/authority/history";
  private static final String REVIEWS = "/authority/reviews";

  @Override
  public AccessPage periods(HistoryQuestion question, @Nullable String after) throws IOException {
    return server.call(ask("/periods", question).with("after", after), AccessPage.class);
  }

  @Override
  public Explanation explain(String user, HistoryQuestion question) throws IOException {
    return server.call(ask("/explanations", question).with("user", user), Explanation.class);
  }

  @Override
  public List<Explanation> readers(HistoryQuestion question) throws IOException {
    return server.list(ask("/readers", question), Explanation.class);
  }

  @Override
  public MemberReview review(@Nullable String role, @Nullable String spaceId) throws IOException {
    return server.call(
        Request.get(REVIEWS).with("role", role).with("spaceId", spaceId), MemberReview.class);
  }

  @Override
  public void confirm(ReviewDecision decision) throws IOException {
    server.run(Request.post(REVIEWS + "/confirmations", decision));
  }

  @Override
  public void remove(ReviewDecision decision) throws IOException {
    server.run(Request.post(REVIEWS + "/removals", decision));
  }

  private static Request ask(String route, HistoryQuestion question) {
    return Request.post(HISTORY + route, question).safeToRepeat();
  }
}
