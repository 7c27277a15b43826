package org.roleseal.web.authority;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.history.MemberReview;
import org.roleseal.api.wire.history.ReviewDecision;
import org.roleseal.ejb.authority.review.ReviewsBean;

/** Reviews of the members of a role or a space. */
@Path("authority/reviews")
@Produces(MediaType.APPLICATION_JSON)
public class ReviewsResource {
  @Inject private ReviewsBean reviews;

  @GET
  @Operation(summary = "List the members of a role or a space, with when each was last confirmed")
  public MemberReview showReview(
      @QueryParam("role") @Nullable String role, @QueryParam("spaceId") @Nullable String spaceId) {
    return reviews.show(role, spaceId);
  }

  @POST
  @Path("confirmations")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Confirm members other than the caller, on the record")
  public void confirmMembers(ReviewDecision decision) {
    reviews.confirm(decision);
  }

  @POST
  @Path("removals")
  @Consumes(MediaType.APPLICATION_JSON)
  @Operation(summary = "Take away what members have by name, on the record")
  public void removeMembers(ReviewDecision decision) {
    reviews.remove(decision);
  }
}
