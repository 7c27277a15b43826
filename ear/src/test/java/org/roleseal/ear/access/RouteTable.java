package org.roleseal.ear.access;

import static org.roleseal.ear.access.Who.ADMINISTRATOR;
import static org.roleseal.ear.access.Who.AUDITOR;
import static org.roleseal.ear.access.Who.ENDED_SIGN_IN;
import static org.roleseal.ear.access.Who.MANAGER;
import static org.roleseal.ear.access.Who.OTHER_ROLES_MANAGER;
import static org.roleseal.ear.access.Who.OTHER_SIDE;
import static org.roleseal.ear.access.Who.OTHER_ZONE;
import static org.roleseal.ear.access.Who.PARTNER;
import static org.roleseal.ear.access.Who.STRANGER;
import static org.roleseal.ear.access.Who.USER;

import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.partners.Terms;
import org.roleseal.api.people.GrantStatus;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceRight;
import org.roleseal.api.wire.RecoveryKey;
import org.roleseal.api.wire.access.ClearedNotices;
import org.roleseal.api.wire.access.EmergencyTaking;
import org.roleseal.api.wire.access.NewEmergencyRule;
import org.roleseal.api.wire.access.NewRequest;
import org.roleseal.api.wire.access.Remark;
import org.roleseal.api.wire.access.RequestApproval;
import org.roleseal.api.wire.audit.ArchiveRequest;
import org.roleseal.api.wire.audit.SignedPart;
import org.roleseal.api.wire.erasure.ErasureNotice;
import org.roleseal.api.wire.erasure.ErasureRequest;
import org.roleseal.api.wire.erasure.ErasureSelection;
import org.roleseal.api.wire.erasure.HoldRequest;
import org.roleseal.api.wire.erasure.Namesake;
import org.roleseal.api.wire.erasure.RetentionRequest;
import org.roleseal.api.wire.erasure.WarrantRequest;
import org.roleseal.api.wire.federation.FileSearch;
import org.roleseal.api.wire.federation.FileSelection;
import org.roleseal.api.wire.federation.NamingRequest;
import org.roleseal.api.wire.federation.RelayedMessage;
import org.roleseal.api.wire.federation.SharedFetch;
import org.roleseal.api.wire.federation.TranslationRequest;
import org.roleseal.api.wire.files.Commit;
import org.roleseal.api.wire.files.Fetch;
import org.roleseal.api.wire.files.FileHandOver;
import org.roleseal.api.wire.files.FilledUploads;
import org.roleseal.api.wire.files.JointKeyRequest;
import org.roleseal.api.wire.files.KemKeysRequest;
import org.roleseal.api.wire.files.MarksRequest;
import org.roleseal.api.wire.files.NamesRequest;
import org.roleseal.api.wire.files.NewHeaders;
import org.roleseal.api.wire.files.OpenRequest;
import org.roleseal.api.wire.files.RecallRequest;
import org.roleseal.api.wire.files.Replacement;
import org.roleseal.api.wire.files.RestorationRequest;
import org.roleseal.api.wire.files.Rewrite;
import org.roleseal.api.wire.files.UploadRequest;
import org.roleseal.api.wire.files.WholeUploads;
import org.roleseal.api.wire.groups.MappingRequest;
import org.roleseal.api.wire.history.HistoryQuestion;
import org.roleseal.api.wire.history.ReviewDecision;
import org.roleseal.api.wire.partners.AcceptanceRequest;
import org.roleseal.api.wire.partners.InvitationRequest;
import org.roleseal.api.wire.people.ConfirmedGrant;
import org.roleseal.api.wire.people.DeviceApproval;
import org.roleseal.api.wire.people.DeviceKemKey;
import org.roleseal.api.wire.people.DeviceRevocation;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.api.wire.people.ExplanationRequest;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.api.wire.people.GrantRequest;
import org.roleseal.api.wire.people.HandOverRequest;
import org.roleseal.api.wire.people.JoinRequest;
import org.roleseal.api.wire.people.ManagerRequest;
import org.roleseal.api.wire.people.SignOutEverywhere;
import org.roleseal.api.wire.people.UserRevocation;
import org.roleseal.api.wire.spaces.Archiving;
import org.roleseal.api.wire.spaces.EntryChanges;
import org.roleseal.api.wire.spaces.EntryLookup;
import org.roleseal.api.wire.spaces.NameKeyRequest;
import org.roleseal.api.wire.spaces.SpaceName;
import org.roleseal.api.wire.spaces.SpaceQuota;
import org.roleseal.api.wire.status.VersionUpgrade;
import org.roleseal.crypto.Bytes;

/**
 * Who may call each route. Its request is well formed and changes nothing, mostly as it names what
 * does not exist; the status is what those who may call it get for that. All others are refused.
 */
final class RouteTable {
  /** The role that {@link Who#MANAGER} manages. */
  static final String ROLE = "nurse";

  private static final Set<Who> ANYONE = EnumSet.allOf(Who.class);
  private static final Set<Who> USERS = EnumSet.range(USER, ADMINISTRATOR);
  private static final Set<Who> ANY_TOKEN =
      Set.of(OTHER_SIDE, ENDED_SIGN_IN, USER, OTHER_ROLES_MANAGER, MANAGER, AUDITOR, ADMINISTRATOR);
  private static final Set<Who> LISTERS = EnumSet.range(OTHER_ROLES_MANAGER, ADMINISTRATOR);
  private static final Set<Who> GRANTERS = Set.of(OTHER_ROLES_MANAGER, MANAGER, ADMINISTRATOR);
  private static final Set<Who> ITS_GRANTERS = Set.of(MANAGER, ADMINISTRATOR);
  private static final Set<Who> ITS_LISTERS = Set.of(MANAGER, AUDITOR, ADMINISTRATOR);
  private static final Set<Who> OVERSEERS = Set.of(AUDITOR, ADMINISTRATOR);
  private static final Set<Who> ADMIN = Set.of(ADMINISTRATOR);
  private static final Set<Who> PARTNERS = Set.of(PARTNER);

  private static final String ID = "0".repeat(32);
  private static final String NONE = "nobody";
  private static final Bytes JUNK = Bytes.utf8("junk");
  private static final Fetch ONE_VERSION = new Fetch(List.of(new Fetch.VersionId(ID, 1)), true);
  private static final NewHeaders ONE_HEADER =
      new NewHeaders(List.of(new NewHeaders.NewHeader(ID, 1, new Replacement(JUNK, JUNK, null))));
  private static final ErasureSelection NOTHING =
      new ErasureSelection(List.of(), List.of(), List.of(), false, null, false);
  private static final Terms TERMS = new Terms(RoleChoice.ALL, null, null);
  private static final FilePolicy FILE = new FilePolicy(ID + ID, List.of(ROLE));
  private static final HistoryQuestion PAST =
      new HistoryQuestion(Instant.EPOCH, Instant.EPOCH, List.of(), null);
  private static final ReviewDecision NO_DECISION = new ReviewDecision(ROLE, null, List.of(), null);
  private static final HierarchyChange EDIT =
      new HierarchyChange(
          List.of(new HierarchyChange.Edit(HierarchyChange.Action.RETIRE, NONE, null)));

  /** The route is as the resource declares it, with its {placeholders}. */
  record Row(String route, Set<Who> allowed, int status, Ask ask) {
    Row with(Record document) {
      return new Row(route, allowed, status, ask.with(document));
    }

    Row withBytes(String content) {
      return new Row(route, allowed, status, ask.with(Ask.BINARY, Bytes.utf8(content)));
    }

    boolean endsItsSignIn() {
      return route.matches("DELETE /\\w+/sign-in");
    }

    /** Is 401 unless the route knows the caller, and then 403. */
    int statusFor(Who caller) {
      boolean known =
          allowed.equals(PARTNERS)
              ? caller == STRANGER
              : allowed.contains(ADMINISTRATOR) && caller.hasValidToken();
      return allowed.contains(caller) ? status : known ? 403 : 401;
    }

    @Override
    public String toString() {
      return ask.toString();
    }
  }

  static final List<Row> ROWS =
      List.of(
          row("GET /health", ANYONE, 200),
          row("GET /health/ready", ANYONE, 200),
          row("GET /sign-in", ANYONE, 200),
          row("GET /sign-in/sessions/{id}", ANYONE, 200),
          row("GET /openapi.json", ANY_TOKEN, 200),
          row("GET /metrics", OVERSEERS, 200),
          row("POST /seam", Set.of(OTHER_ZONE), 200).withBytes("{}"),
          row("GET /authority/organisation", USERS, 200),
          row("GET /authority/me", USERS, 200),
          row("GET /authority/status", OVERSEERS, 200),
          row("GET /authority/status/exposed-generation", USERS, 200),
          row("GET /authority/absences", OVERSEERS, 200),
          row("GET /authority/absences/returns", ADMIN, 200),
          row("GET /authority/absences/return?user=nobody", ADMIN, 400),
          row("POST /authority/absences/joins", ADMIN, 400).with(new JoinRequest(List.of())),
          row("GET /authority/address-key", USERS, 200),
          row("GET /authority/audit", OVERSEERS, 200),
          row("GET /authority/audit/start", USERS, 200),
          row("POST /authority/audit/archives", OVERSEERS, 422)
              .with(new ArchiveRequest(0, new SignedCheckpoint(1, JUNK), false)),
          row("POST /authority/audit/prunings", ADMIN, 422).with(new SignedPart(JUNK, null)),
          row("POST /authority/audit/checkpoints", OVERSEERS, 204),
          row("GET /authority/audit/checkpoints?side=GATEWAY", OVERSEERS, 200),
          row("GET /authority/audit/checkpoints/latest", OVERSEERS, 200),
          row("GET /authority/devices", USERS, 200),
          row("GET /authority/devices?user=nurse", OVERSEERS, 200),
          row("POST /authority/devices", USERS, 422).with(new EnrolmentRequest("a", JUNK, JUNK)),
          row("GET /authority/devices/{id}", USERS, 404),
          row("GET /authority/devices/{id}/keys", USERS, 404),
          row("PUT /authority/devices/{id}/kem-key", USERS, 404).with(new DeviceKemKey(JUNK)),
          row("POST /authority/devices/approvals", USERS, 404).with(new DeviceApproval(ID, null)),
          row("POST /authority/devices/revocations", USERS, 404).with(new DeviceRevocation(ID)),
          row("GET /authority/directory/users?text=nurse", GRANTERS, 200),
          row("GET /authority/directory/groups?text=nurse", ADMIN, 200),
          row("GET /authority/emergencies", USERS, 200),
          row("POST /authority/emergencies", USERS, 400).with(new EmergencyTaking(NONE, NONE)),
          row("POST /authority/emergencies/{id}/ending", USERS, 404),
          row("POST /authority/emergencies/{id}/review", USERS, 404).with(new Remark(null)),
          row("GET /authority/emergency-rules", USERS, 200),
          row("POST /authority/emergency-rules", ADMIN, 400)
              .with(new NewEmergencyRule(NONE, ROLE, 1)),
          row("DELETE /authority/emergency-rules?role=nobody&eligible=nurse", ADMIN, 400),
          row("POST /authority/explanations", OVERSEERS, 200)
              .with(new ExplanationRequest("nurse", FILE)),
          row("POST /authority/explanations/readers", OVERSEERS, 200).with(FILE),
          row("POST /authority/explanations/not-covered", OVERSEERS, 200).with(FILE),
          row("POST /authority/history/periods", USERS, 200).with(PAST),
          row("POST /authority/history/explanations?user=nurse", OVERSEERS, 200).with(PAST),
          row("POST /authority/history/readers", OVERSEERS, 200).with(PAST),
          row("GET /authority/reviews?role=nurse", ITS_LISTERS, 200),
          row("POST /authority/reviews/confirmations", ITS_GRANTERS, 400).with(NO_DECISION),
          row("POST /authority/reviews/removals", ITS_GRANTERS, 400).with(NO_DECISION),
          row("GET /authority/exports/roles", USERS, 200),
          row("GET /authority/exports/members", LISTERS, 200),
          row("GET /authority/groups", OVERSEERS, 200),
          row("POST /authority/groups", ADMIN, 400).with(new MappingRequest("/nobody", ROLE)),
          row("DELETE /authority/groups?group=/nobody&role=nurse", ADMIN, 404),
          row("POST /authority/groups/synchronisations", ADMIN, 200),
          row("POST /authority/imports/roles?dryRun=true", ADMIN, 200).withBytes("role\n"),
          row("POST /authority/imports/members?dryRun=true", GRANTERS, 200)
              .withBytes("user,role\n"),
          row("POST /authority/ingest?name=a&to=nobody", USERS, 400).withBytes("a"),
          row("GET /authority/managers", USERS, 200),
          row("POST /authority/managers", ADMIN, 400).with(new ManagerRequest(NONE, ROLE)),
          row("DELETE /authority/managers?user=nobody&role=nurse", ADMIN, 400),
          row("GET /authority/members", LISTERS, 200),
          row("GET /authority/members?role=nurse", ITS_LISTERS, 200),
          row("POST /authority/members", ITS_GRANTERS, 400)
              .with(new GrantRequest(NONE, ROLE, null)),
          row("DELETE /authority/members?user=nobody&role=nurse", ITS_GRANTERS, 400),
          row("GET /authority/members/status?user=nobody&role=nurse", ITS_GRANTERS, 400),
          row("POST /authority/members/confirmations", ITS_GRANTERS, 400)
              .with(
                  new ConfirmedGrant(
                      new GrantRequest(NONE, ROLE, null), new GrantStatus(false, false, null))),
          row("GET /authority/notices", USERS, 200),
          row("PUT /authority/notices/cleared", USERS, 204).with(new ClearedNotices(Instant.EPOCH)),
          row("GET /authority/partners", USERS, 200),
          row("POST /authority/partners/invitations", ADMIN, 422)
              .with(new InvitationRequest(JUNK, TERMS)),
          row("POST /authority/partners/acceptances", ADMIN, 422)
              .with(new AcceptanceRequest(JUNK, ID, TERMS)),
          row("PUT /authority/partners/exposed?partner=nobody", ADMIN, 400).with(RoleChoice.ALL),
          row("PUT /authority/partners/senders?partner=nobody", ADMIN, 400).with(RoleChoice.ALL),
          row("DELETE /authority/partners?partner=nobody", ADMIN, 400),
          row("GET /authority/recovery-key", USERS, 200),
          row("PUT /authority/recovery-key", ADMIN, 400).with(new RecoveryKey(NONE)),
          row("DELETE /authority/recovery-key", ADMIN, 204),
          row("GET /authority/requests", USERS, 200),
          row("POST /authority/requests", USERS, 400)
              .with(new NewRequest(NONE, null, null, NONE, null)),
          row("POST /authority/requests/{id}/approval", USERS, 404)
              .with(new RequestApproval(null, null)),
          row("POST /authority/requests/{id}/denial", USERS, 404).with(new Remark(null)),
          row("POST /authority/requests/{id}/withdrawal", USERS, 404),
          row("POST /authority/restorations", USERS, 400).with(new RestorationRequest("", "..")),
          row("POST /authority/erasure-warrants", USERS, 400)
              .with(new WarrantRequest(List.of(), List.of())),
          row("GET /authority/roles", USERS, 200),
          row("POST /authority/roles/changes", ADMIN, 400).with(EDIT),
          row("POST /authority/roles/previews", OVERSEERS, 400).with(EDIT),
          row("POST /authority/roles/summaries", OVERSEERS, 400).with(EDIT),
          row("DELETE /authority/sign-in", USERS, 204),
          row("GET /authority/sign-ins", USERS, 200),
          row("GET /authority/sign-ins?user=nurse", OVERSEERS, 200),
          row("DELETE /authority/sign-ins/{id}", USERS, 404),
          row("POST /authority/sign-ins/endings", ADMIN, 400).with(new SignOutEverywhere(NONE)),
          row("GET /authority/spaces?name=nobody", USERS, 404),
          row("POST /authority/spaces", GRANTERS, 400).with(new SpaceName("..")),
          row("GET /authority/spaces/{space}", USERS, 404),
          row("PUT /authority/spaces/{space}/name", USERS, 404).with(new SpaceName(NONE)),
          row("PUT /authority/spaces/{space}/archived", USERS, 404).with(new Archiving(true)),
          row("PUT /authority/spaces/{space}/quota", ADMIN, 404).with(new SpaceQuota(null)),
          row("POST /authority/spaces/{space}/allowances", USERS, 404)
              .with(new Allowance(Grantee.role(ROLE), SpaceRight.READ, null)),
          row("POST /authority/spaces/{space}/denials", USERS, 404).with(Grantee.role(ROLE)),
          row("POST /authority/spaces/{space}/name-key", OVERSEERS, 404)
              .with(new NameKeyRequest(ID)),
          row("GET /authority/users", OVERSEERS, 200),
          row("GET /authority/users/managed-roles?user=nobody", ADMIN, 400),
          row("POST /authority/users/revocations", ADMIN, 400).with(new UserRevocation(NONE)),
          row("POST /authority/users/hand-overs", ADMIN, 400).with(new HandOverRequest(NONE, NONE)),
          row("GET /gateway/audit", USERS, 200),
          row("GET /gateway/audit/activity", OVERSEERS, 200),
          row("GET /gateway/audit/start", USERS, 200),
          row("POST /gateway/audit/archives", OVERSEERS, 422)
              .with(new ArchiveRequest(0, new SignedCheckpoint(1, JUNK), false)),
          row("POST /gateway/audit/prunings", ADMIN, 422).with(new SignedPart(JUNK, null)),
          row("POST /gateway/audit/checkpoints", OVERSEERS, 204),
          row("GET /gateway/bin", USERS, 200),
          row("POST /gateway/bin/{id}/restore", USERS, 404),
          row("DELETE /gateway/bin/{id}", USERS, 404),
          row("GET /gateway/files", USERS, 200),
          row("GET /gateway/files?role=surgeon", OVERSEERS, 200),
          row("GET /gateway/files/folder", USERS, 200),
          row("GET /gateway/files/search?text=a", USERS, 200),
          row("GET /gateway/files/own", USERS, 200),
          row("GET /gateway/files/versions?name=nobody", USERS, 404),
          row("GET /gateway/files/{id}/versions/{version}/header", USERS, 404),
          row("GET /gateway/files/{id}/versions/{version}/payload", USERS, 404),
          row("GET /gateway/files/{id}/versions/{version}/leaves", USERS, 404),
          row("POST /gateway/files/fetches", USERS, 200).with(ONE_VERSION),
          row("DELETE /gateway/files/{id}", USERS, 404),
          row("PUT /gateway/files/{id}/rewrites/{rewrite}/versions", USERS, 404).with(ONE_HEADER),
          row("PUT /gateway/files/{id}/rewrites/{rewrite}/versions/{version}", USERS, 404)
              .with(new Replacement(JUNK, JUNK, null)),
          row("POST /gateway/files/{id}/rewrites/{rewrite}", USERS, 404).with(new Rewrite(null)),
          row("POST /gateway/hand-overs", ADMIN, 422).with(new FileHandOver(JUNK)),
          row("GET /gateway/hand-overs/owners", ADMIN, 200),
          row("DELETE /gateway/files/{id}/versions?before=2", USERS, 404),
          row("GET /gateway/history/files/{id}", USERS, 404),
          row("GET /gateway/history/files/{id}/opens", USERS, 404),
          row("GET /gateway/history/spaces/{space}/opens", USERS, 404),
          row("GET /gateway/spaces", USERS, 200),
          row("GET /gateway/spaces/{space}/keys", USERS, 404),
          row("POST /gateway/spaces/{space}/lookups", USERS, 404)
              .with(new EntryLookup(List.of(), List.of())),
          row("GET /gateway/spaces/{space}/entries/{id}/children", USERS, 404),
          row("GET /gateway/spaces/{space}/changes", USERS, 404),
          row("POST /gateway/spaces/{space}/changes", USERS, 404).with(new EntryChanges(List.of())),
          row("GET /gateway/spaces/{space}/bin", USERS, 404),
          row("DELETE /gateway/spaces/{space}/bin/{id}", USERS, 404),
          row("GET /gateway/spaces/{space}/usage", USERS, 404),
          row("GET /gateway/spaces/{space}/pending", USERS, 404),
          row("POST /gateway/spaces/{space}/rewrites", USERS, 404).with(ONE_HEADER),
          row("POST /gateway/spaces/{space}/namesakes", USERS, 404).with(new Namesake(ID, JUNK)),
          row("GET /gateway/spaces/{space}/retention", USERS, 404),
          row("PUT /gateway/spaces/{space}/retention", ADMIN, 404).with(new RetentionRequest(0)),
          row("GET /gateway/erasures", USERS, 200),
          row("POST /gateway/erasures", USERS, 400)
              .with(new ErasureRequest(NOTHING, JUNK, "", null)),
          row("POST /gateway/erasures/previews", USERS, 400).with(NOTHING),
          row("GET /gateway/erasures/{id}/receipt", USERS, 404),
          row("GET /gateway/holds", USERS, 200),
          row("POST /gateway/holds", USERS, 400).with(new HoldRequest(null, null, null, "")),
          row("DELETE /gateway/holds/{id}", USERS, 404),
          row("GET /gateway/status", OVERSEERS, 200),
          row("GET /gateway/upgrades", USERS, 200),
          row("GET /gateway/upgrades/counts", USERS, 200),
          row("POST /gateway/upgrades/{id}/versions/{version}", USERS, 404)
              .with(new VersionUpgrade(NONE, new Replacement(JUNK, JUNK, null))),
          row("GET /gateway/held-roles", USERS, 200),
          row("POST /gateway/joint-keys", USERS, 200)
              .with(new JointKeyRequest(List.of(ROLE), Map.of())),
          row("POST /gateway/joint-keys/offers", USERS, 200)
              .with(new JointKeyRequest(List.of(ROLE), Map.of())),
          row("POST /gateway/kem-keys", USERS, 200)
              .with(new KemKeysRequest("0".repeat(64), List.of())),
          row("POST /gateway/lookups/names", USERS, 200).with(new NamesRequest(List.of(NONE))),
          row("GET /gateway/lookups/latest?origin=x&id=x", USERS, 400),
          row("POST /gateway/marks", USERS, 200).with(new MarksRequest(List.of(ID))),
          row("POST /gateway/opens", USERS, 400).with(new OpenRequest(NONE, List.of(), List.of())),
          row("POST /gateway/recalls", USERS, 422).with(new RecallRequest(JUNK)),
          row("POST /gateway/files/{id}/recall", USERS, 404),
          row("POST /gateway/unrecalls", ADMIN, 422).with(new RecallRequest(JUNK)),
          row("GET /gateway/restricted-names", USERS, 200),
          row("DELETE /gateway/sign-in", USERS, 204),
          row("POST /gateway/files/{id}/unrecall", ADMIN, 404),
          row("POST /gateway/uploads", USERS, 400).with(new UploadRequest("..")),
          row("POST /gateway/uploads/whole", USERS, 400).with(new WholeUploads(null, List.of())),
          row("POST /gateway/uploads/filled", USERS, 400)
              .with(new FilledUploads("..", null, List.of())),
          row("GET /gateway/uploads/{id}", USERS, 404),
          row("PUT /gateway/uploads/{id}/parts/{number}", USERS, 404).withBytes("a"),
          row("POST /gateway/uploads/{id}/commit", USERS, 422).with(new Commit(ID, 1, JUNK)),
          row("DELETE /gateway/uploads/{id}", USERS, 404),
          row("GET /gateway/usage", USERS, 200),
          row("DELETE /gateway/uploads", USERS, 204),
          row("POST /federation/agreement", PARTNERS, 422).with(new RelayedMessage(JUNK)),
          row("GET /federation/board?format=2", PARTNERS, 200),
          row("POST /federation/erasures", PARTNERS, 200).with(new ErasureNotice(null)),
          row("POST /federation/files/names", PARTNERS, 200).with(new NamingRequest(List.of(JUNK))),
          row("POST /federation/files/fetches", PARTNERS, 200)
              .with(new SharedFetch(List.of(), ONE_VERSION)),
          row("POST /federation/files/search", PARTNERS, 200)
              .with(new FileSearch(List.of(), new FileSelection(null, null, null, null, null, 1))),
          row("GET /federation/files/{id}/versions/{version}/header", PARTNERS, 404),
          row("GET /federation/files/{id}/versions/{version}/payload", PARTNERS, 404),
          row("GET /federation/files/{id}/versions/{version}/leaves", PARTNERS, 404),
          row("POST /federation/kem-keys", PARTNERS, 200)
              .with(new KemKeysRequest("0".repeat(64), List.of())),
          row("GET /federation/spaces/{space}/keys", PARTNERS, 404),
          row("POST /federation/spaces/{space}/lookups", PARTNERS, 404)
              .with(new EntryLookup(List.of(), List.of())),
          row("GET /federation/spaces/{space}/entries/{id}/children", PARTNERS, 404),
          row("GET /federation/spaces/{space}/changes", PARTNERS, 404),
          row("POST /federation/translations", PARTNERS, 422)
              .with(new TranslationRequest(JUNK, JUNK, NONE, null)));

  private RouteTable() {}

  private static Row row(String line, Set<Who> allowed, int status) {
    String filled = line.replaceAll("\\{(version|number)}", "1").replaceAll("\\{\\w+}", ID);
    return new Row(line.replaceFirst("\\?.*", ""), allowed, status, Ask.of(filled));
  }
}
