package org.roleseal.api.history;

import java.util.List;

/**
 * The members of a role or a space, with when each was last confirmed.
 *
 * @param others sentences on those who read too, and are reviewed elsewhere
 */
public record MemberReview(List<ReviewedMember> members, List<String> others) {}
