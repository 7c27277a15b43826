package org.roleseal.client.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.Side;
import org.roleseal.api.audit.Checkpoints;
import org.roleseal.api.audit.SignedCheckpoint;
import org.roleseal.api.groups.GroupMapping;
import org.roleseal.api.groups.Synchronised;
import org.roleseal.api.imports.ImportOptions;
import org.roleseal.api.partners.PartnerInfo;
import org.roleseal.api.partners.RoleChoice;
import org.roleseal.api.people.Absences;
import org.roleseal.api.people.DeviceInfo;
import org.roleseal.api.people.Explanation;
import org.roleseal.api.people.GrantStatus;
import org.roleseal.api.people.Manager;
import org.roleseal.api.people.Me;
import org.roleseal.api.people.Member;
import org.roleseal.api.people.Return;
import org.roleseal.api.people.SignInInfo;
import org.roleseal.api.people.UserInfo;
import org.roleseal.api.roles.AccessChange;
import org.roleseal.api.roles.HierarchyChange;
import org.roleseal.api.roles.HierarchyOutcome;
import org.roleseal.api.roles.RoleInfo;
import org.roleseal.api.spaces.Allowance;
import org.roleseal.api.spaces.Grantee;
import org.roleseal.api.spaces.SpaceDetails;
import org.roleseal.api.wire.Page;
import org.roleseal.api.wire.RecoveryKey;
import org.roleseal.api.wire.erasure.Warrant;
import org.roleseal.api.wire.erasure.WarrantRequest;
import org.roleseal.api.wire.files.RestorationRequest;
import org.roleseal.api.wire.files.SignedRestoration;
import org.roleseal.api.wire.groups.MappingRequest;
import org.roleseal.api.wire.partners.AcceptanceRequest;
import org.roleseal.api.wire.partners.Invitation;
import org.roleseal.api.wire.partners.InvitationRequest;
import org.roleseal.api.wire.people.ConfirmedGrant;
import org.roleseal.api.wire.people.DeviceApproval;
import org.roleseal.api.wire.people.DeviceKemKey;
import org.roleseal.api.wire.people.DeviceKeys;
import org.roleseal.api.wire.people.DeviceRevocation;
import org.roleseal.api.wire.people.Enrolment;
import org.roleseal.api.wire.people.EnrolmentRequest;
import org.roleseal.api.wire.people.ExplanationRequest;
import org.roleseal.api.wire.people.FilePolicy;
import org.roleseal.api.wire.people.GrantRequest;
import org.roleseal.api.wire.people.HandOverRequest;
import org.roleseal.api.wire.people.JoinRequest;
import org.roleseal.api.wire.people.JoinStatements;
import org.roleseal.api.wire.people.ManagedRoles;
import org.roleseal.api.wire.people.ManagerRequest;
import org.roleseal.api.wire.people.NotCovered;
import org.roleseal.api.wire.people.RolesHandedOver;
import org.roleseal.api.wire.people.SignOutEverywhere;
import org.roleseal.api.wire.people.UserRevocation;
import org.roleseal.api.wire.roles.ChangeSummary;
import org.roleseal.api.wire.spaces.Archiving;
import org.roleseal.api.wire.spaces.IssuedNameKey;
import org.roleseal.api.wire.spaces.NameKeyRequest;
import org.roleseal.api.wire.spaces.SpaceId;
import org.roleseal.api.wire.spaces.SpaceName;
import org.roleseal.api.wire.spaces.SpaceQuota;
import org.roleseal.api.wire.status.AuthorityStatus;
import org.roleseal.api.wire.status.ExposedGeneration;
import org.roleseal.client.port.AccessPort;
import org.roleseal.client.port.AuthorityPort;
import org.roleseal.client.port.AuthorityPort.ImportEvents;
import org.roleseal.client.port.HistoryPort;
import org.roleseal.crypto.Bytes;

/** The authority's routes, with how long each may take and whether it may be sent twice. */
public final class HttpAuthority extends HttpServerPort implements AuthorityPort {
  private static final String DEVICES = "/authority/devices";
  private static final String SIGN_INS = "/authority/sign-ins";
  private static final String ROLES = "/authority/roles";
  private static final String MEMBERS = "/authority/members";
  private static final String MANAGERS = "/authority/managers";
  private static final String USERS = "/authority/users";
  private static final String ABSENCES = "/authority/absences";
  private static final String GROUPS = "/authority/groups";
  private static final String SPACES = "/authority/spaces";
  private static final String EXPLANATIONS = "/authority/explanations";
  private static final String RECOVERY_KEY = "/authority/recovery-key";
  private static final String PARTNERS = "/authority/partners";
  private static final String CHECKPOINTS = "/authority/audit/checkpoints";

  private static final Duration GROUPS_TIMEOUT = Duration.ofMinutes(10);
  private static final Duration JOIN_TIMEOUT = Duration.ofMinutes(30);

  /** The server is silent while it reads or exports a long table. */
  private static final Duration TABLE_TIMEOUT = Duration.ofMinutes(15);

  private static final int MAX_EXPORT_LENGTH = 256 << 20;

  public HttpAuthority(Server server) {
    super(server, Side.AUTHORITY);
  }

  @Override
  public AccessPort access() {
    return new HttpAccess(server);
  }

  @Override
  public Me me() throws IOException {
    return server.call(Request.get("/authority/me"), Me.class);
  }

  @Override
  public Enrolment enrol(EnrolmentRequest request) throws IOException {
    return server.call(Request.post(DEVICES, request).safeToRepeat(), Enrolment.class);
  }

  @Override
  public DeviceKeys deviceKeys(String deviceId) throws IOException {
    return server.call(Request.get(DEVICES + "/" + deviceId + "/keys"), DeviceKeys.class);
  }

  @Override
  public DeviceKeys setKemKey(String deviceId, DeviceKemKey key) throws IOException {
    return server.call(Request.put(DEVICES + "/" + deviceId + "/kem-key", key), DeviceKeys.class);
  }

  @Override
  public DeviceInfo device(String deviceId) throws IOException {
    return server.call(Request.get(DEVICES + "/" + deviceId), DeviceInfo.class);
  }

  @Override
  public List<DeviceInfo> devices(@Nullable String user) throws IOException {
    return server.list(Request.get(DEVICES).with("user", user), DeviceInfo.class);
  }

  @Override
  public DeviceInfo approveDevice(DeviceApproval approval) throws IOException {
    return server.call(
        Request.post(DEVICES + "/approvals", approval).safeToRepeat(), DeviceInfo.class);
  }

  @Override
  public DeviceInfo revokeDevice(DeviceRevocation revocation) throws IOException {
    return server.call(Request.post(DEVICES + "/revocations", revocation), DeviceInfo.class);
  }

  @Override
  public List<SignInInfo> signIns(@Nullable String user) throws IOException {
    return server.list(Request.get(SIGN_INS).with("user", user), SignInInfo.class);
  }

  @Override
  public void endSignIn(String signInId) throws IOException {
    server.run(Request.delete(SIGN_INS + segment(signInId, "a sign-in")));
  }

  @Override
  public void endSignIns(SignOutEverywhere request) throws IOException {
    server.run(Request.post(SIGN_INS + "/endings", request));
  }

  @Override
  public List<RoleInfo> roles() throws IOException {
    return server.list(Request.get(ROLES), RoleInfo.class);
  }

  @Override
  public HierarchyOutcome changeHierarchy(HierarchyChange change, @Nullable String confirmed)
      throws IOException {
    return server.call(
        Request.post(ROLES + "/changes", change).with("confirmed", confirmed),
        HierarchyOutcome.class);
  }

  @Override
  public ChangeSummary summariseChange(HierarchyChange change) throws IOException {
    return server.call(
        Request.post(ROLES + "/summaries", change).safeToRepeat(), ChangeSummary.class);
  }

  @Override
  public List<AccessChange> previewChange(HierarchyChange change) throws IOException {
    return server.list(
        Request.post(ROLES + "/previews", change).safeToRepeat(), AccessChange.class);
  }

  @Override
  public List<Member> members(@Nullable String role) throws IOException {
    return server.list(Request.get(MEMBERS).with("role", role), Member.class);
  }

  @Override
  public Member grant(GrantRequest request) throws IOException {
    return server.call(Request.post(MEMBERS, request), Member.class);
  }

  @Override
  public GrantStatus grantStatus(String user, String role) throws IOException {
    return server.call(
        Request.get(MEMBERS + "/status").with("user", user).with("role", role), GrantStatus.class);
  }

  @Override
  public Member confirmGrant(ConfirmedGrant grant) throws IOException {
    return server.call(Request.post(MEMBERS + "/confirmations", grant), Member.class);
  }

  @Override
  public void revokeMember(String user, String role) throws IOException {
    server.run(Request.delete(MEMBERS).with("user", user).with("role", role));
  }

  @Override
  public List<Manager> managers() throws IOException {
    return server.list(Request.get(MANAGERS), Manager.class);
  }

  @Override
  public Manager addManager(ManagerRequest request) throws IOException {
    return server.call(Request.post(MANAGERS, request), Manager.class);
  }

  @Override
  public void removeManager(String user, String role) throws IOException {
    server.run(Request.delete(MANAGERS).with("user", user).with("role", role));
  }

  @Override
  public List<UserInfo> users() throws IOException {
    return server.list(Request.get(USERS), UserInfo.class);
  }

  @Override
  public void revokeUser(UserRevocation revocation) throws IOException {
    server.run(Request.post(USERS + "/revocations", revocation));
  }

  @Override
  public ManagedRoles managedRoles(String user) throws IOException {
    return server.call(
        Request.get(USERS + "/managed-roles").with("user", user), ManagedRoles.class);
  }

  @Override
  public RolesHandedOver handOverRoles(HandOverRequest request) throws IOException {
    return server.call(Request.post(USERS + "/hand-overs", request), RolesHandedOver.class);
  }

  @Override
  public Absences absences() throws IOException {
    return server.call(Request.get(ABSENCES), Absences.class);
  }

  @Override
  public List<Return> returns() throws IOException {
    return server.list(Request.get(ABSENCES + "/returns").withTimeout(JOIN_TIMEOUT), Return.class);
  }

  @Override
  public Return returnOf(String former, @Nullable String name) throws IOException {
    return server.call(
        Request.get(ABSENCES + "/return").with("user", former).with("name", name), Return.class);
  }

  @Override
  public JoinStatements join(JoinRequest request) throws IOException {
    return server.call(
        Request.post(ABSENCES + "/joins", request).withTimeout(JOIN_TIMEOUT), JoinStatements.class);
  }

  @Override
  public List<GroupMapping> groupMappings() throws IOException {
    return server.list(Request.get(GROUPS), GroupMapping.class);
  }

  @Override
  public GroupMapping mapGroup(MappingRequest request) throws IOException {
    return server.call(
        Request.post(GROUPS, request).withTimeout(GROUPS_TIMEOUT), GroupMapping.class);
  }

  @Override
  public void unmapGroup(String group, String role) throws IOException {
    server.run(
        Request.delete(GROUPS).with("group", group).with("role", role).withTimeout(GROUPS_TIMEOUT));
  }

  @Override
  public Synchronised synchroniseGroups() throws IOException {
    return server.call(
        Request.post(GROUPS + "/synchronisations", Map.of()).withTimeout(GROUPS_TIMEOUT),
        Synchronised.class);
  }

  @Override
  public SpaceId findSpace(String name) throws IOException {
    return server.call(Request.get(SPACES).with("name", name), SpaceId.class);
  }

  @Override
  public SpaceDetails createSpace(SpaceName name) throws IOException {
    return server.call(Request.post(SPACES, name), SpaceDetails.class);
  }

  @Override
  public SpaceDetails space(String spaceId) throws IOException {
    return server.call(Request.get(spacePath(spaceId)), SpaceDetails.class);
  }

  @Override
  public SpaceDetails renameSpace(String spaceId, SpaceName name) throws IOException {
    return server.call(Request.put(spacePath(spaceId) + "/name", name), SpaceDetails.class);
  }

  @Override
  public SpaceDetails archiveSpace(String spaceId, Archiving archiving) throws IOException {
    return server.call(
        Request.put(spacePath(spaceId) + "/archived", archiving), SpaceDetails.class);
  }

  @Override
  public SpaceDetails setSpaceQuota(String spaceId, SpaceQuota quota) throws IOException {
    return server.call(Request.put(spacePath(spaceId) + "/quota", quota), SpaceDetails.class);
  }

  @Override
  public SpaceDetails allow(String spaceId, Allowance allowance) throws IOException {
    return server.call(
        Request.post(spacePath(spaceId) + "/allowances", allowance).withTimeout(GROUPS_TIMEOUT),
        SpaceDetails.class);
  }

  @Override
  public SpaceDetails deny(String spaceId, Grantee grantee) throws IOException {
    return server.call(
        Request.post(spacePath(spaceId) + "/denials", grantee).withTimeout(GROUPS_TIMEOUT),
        SpaceDetails.class);
  }

  @Override
  public IssuedNameKey nameKey(String spaceId, NameKeyRequest request) throws IOException {
    return server.call(
        Request.post(spacePath(spaceId) + "/name-key", request).safeToRepeat(),
        IssuedNameKey.class);
  }

  @Override
  public ImportEvents importTable(Table table, byte[] file, ImportOptions options)
      throws IOException {
    var body = new Request.Body("application/octet-stream", ByteBuffer.wrap(file));
    Charset encoding = options.encoding();
    Request request =
        new Request(
                "POST", "/authority/imports/" + word(table), body, options.dryRun(), TABLE_TIMEOUT)
            .with("dryRun", "" + options.dryRun())
            .with("prune", "" + options.prune())
            .with("reinstate", "" + options.reinstate())
            .with("confirmed", options.confirmed())
            .with("encoding", encoding == null ? null : encoding.name());
    return new ImportLines(server.stream(request));
  }

  @Override
  public Bytes exportTable(Table table) throws IOException {
    return server.bytes(
        Request.get("/authority/exports/" + word(table)).withTimeout(TABLE_TIMEOUT),
        MAX_EXPORT_LENGTH);
  }

  @Override
  public Explanation explain(ExplanationRequest request) throws IOException {
    return server.call(Request.post(EXPLANATIONS, request).safeToRepeat(), Explanation.class);
  }

  @Override
  public List<Explanation> readers(FilePolicy file) throws IOException {
    return server.list(
        Request.post(EXPLANATIONS + "/readers", file).safeToRepeat(), Explanation.class);
  }

  @Override
  public NotCovered notCovered(FilePolicy file) throws IOException {
    return server.call(
        Request.post(EXPLANATIONS + "/not-covered", file).safeToRepeat(), NotCovered.class);
  }

  @Override
  public HistoryPort history() {
    return new HttpHistory(server);
  }

  @Override
  public SignedRestoration signRestoration(RestorationRequest request) throws IOException {
    return server.call(Request.post("/authority/restorations", request), SignedRestoration.class);
  }

  @Override
  public Warrant warrant(WarrantRequest request) throws IOException {
    return server.call(
        Request.post("/authority/erasure-warrants", request).safeToRepeat(), Warrant.class);
  }

  @Override
  public AuthorityStatus status() throws IOException {
    return server.call(Request.get("/authority/status"), AuthorityStatus.class);
  }

  @Override
  public ExposedGeneration exposedGeneration() throws IOException {
    return server.call(
        Request.get("/authority/status/exposed-generation"), ExposedGeneration.class);
  }

  @Override
  public RecoveryKey recoveryKey() throws IOException {
    return server.call(Request.get(RECOVERY_KEY), RecoveryKey.class);
  }

  @Override
  public void setRecoveryKey(RecoveryKey key) throws IOException {
    server.run(Request.put(RECOVERY_KEY, key));
  }

  @Override
  public void clearRecoveryKey() throws IOException {
    server.run(Request.delete(RECOVERY_KEY).safeToRepeat());
  }

  @Override
  public List<PartnerInfo> partners() throws IOException {
    return server.list(Request.get(PARTNERS), PartnerInfo.class);
  }

  @Override
  public Bytes introductionAt(String address) throws IOException {
    return Server.signInSettings(server.trust(), address).introduction();
  }

  @Override
  public Invitation invite(InvitationRequest request) throws IOException {
    return server.call(Request.post(PARTNERS + "/invitations", request), Invitation.class);
  }

  @Override
  public PartnerInfo accept(AcceptanceRequest request) throws IOException {
    return server.call(Request.post(PARTNERS + "/acceptances", request), PartnerInfo.class);
  }

  @Override
  public PartnerInfo expose(String partner, RoleChoice exposed) throws IOException {
    return server.call(
        Request.put(PARTNERS + "/exposed", exposed).with("partner", partner), PartnerInfo.class);
  }

  @Override
  public PartnerInfo chooseSenders(String partner, RoleChoice senders) throws IOException {
    return server.call(
        Request.put(PARTNERS + "/senders", senders).with("partner", partner), PartnerInfo.class);
  }

  @Override
  public void endAgreement(String partner) throws IOException {
    server.run(Request.delete(PARTNERS).with("partner", partner));
  }

  @Override
  public Page<SignedCheckpoint> checkpoints(Side side, @Nullable String after) throws IOException {
    return server.page(
        Request.get(CHECKPOINTS).with("side", side.name()), after, SignedCheckpoint.class);
  }

  @Override
  public Checkpoints latestCheckpoints() throws IOException {
    return server.call(Request.get(CHECKPOINTS + "/latest"), Checkpoints.class);
  }

  private static String word(Table table) {
    return table.name().toLowerCase(Locale.ROOT);
  }

  private static String spacePath(String spaceId) throws IOException {
    return SPACES + segment(spaceId, "a space");
  }
}
