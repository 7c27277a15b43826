package org.roleseal.api.people;

/**
 * What the directory has ceased to show.
 *
 * @param users those who are absent from it, and suspended with all that they had
 * @param newlyDisabled those whom it has disabled within a day, as Keycloak can be set to do with
 *     whomever LDAP lacks
 * @param known all users but those who were deleted for good
 * @param groups the mapped groups that it no longer has
 * @param mass whether so many users are absent or newly disabled that the directory is likely to be
 *     wrong
 */
public record Absences(long users, long newlyDisabled, long known, long groups, boolean mass) {}
