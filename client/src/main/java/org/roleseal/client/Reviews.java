package org.roleseal.client;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.MemberReview;
import org.roleseal.api.history.ReviewedMember;
import org.roleseal.api.wire.history.ReviewDecision;
import org.roleseal.api.wire.history.ReviewDecision.SeenMember;
import org.roleseal.client.port.HistoryPort;
import org.roleseal.client.session.Session;

/**
 * Reviews of who is in a role or a space, for its managers and for administrators. Auditors may
 * look.
 */
public final class Reviews {
  /** The review of one role or one space. */
  public static final class Review {
    private final HistoryPort authority;
    private final @Nullable String role;
    private final @Nullable String spaceId;

    private Review(HistoryPort authority, @Nullable String role, @Nullable String spaceId) {
      this.authority = authority;
      this.role = role;
      this.spaceId = spaceId;
    }

    /** Its members today, each with their ways in and their last confirmation. */
    public MemberReview show() throws IOException {
      return authority.review(role, spaceId);
    }

    /**
     * Puts on record that these members are to stay: up to 500, all or none. Nobody confirms
     * themselves. If one has changed since they were shown, it throws {@link
     * RolesealException.Conflict}.
     */
    public void confirm(List<ReviewedMember> members, @Nullable String note) throws IOException {
      authority.confirm(decision(members, note));
    }

    /**
     * Takes away what these members have by name, as {@link #confirm} goes. It also throws {@link
     * RolesealException.Conflict} if one has nothing by name, or is still a member by another way.
     */
    public void remove(List<ReviewedMember> members, @Nullable String note) throws IOException {
      authority.remove(decision(members, note));
    }

    private ReviewDecision decision(List<ReviewedMember> members, @Nullable String note) {
      return new ReviewDecision(
          role,
          spaceId,
          members.stream().map(one -> new SeenMember(one.userId(), one.digest())).toList(),
          note);
    }
  }

  private final Session session;

  Reviews(Session session) {
    this.session = session;
  }

  /** Its members are those who hold this very role. */
  public Review ofRole(String role) {
    return new Review(session.authority().history(), role, null);
  }

  /** Its members are all here who read it, by whatever way. */
  public Review ofSpace(String space) throws IOException {
    return new Review(session.authority().history(), null, new Spaces(session).show(space).id());
  }
}
