package org.roleseal.client.port;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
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
import org.roleseal.api.wire.imports.ImportEvent;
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
import org.roleseal.crypto.Bytes;

/**
 * What a device asks of its organisation's authority. A change returns once it is in effect at the
 * gateway. A list holds the items of all pages, and a null filter leaves nothing out.
 */
public interface AuthorityPort extends ServerPort {
  /** What can be imported and exported. */
  enum Table {
    ROLES,
    MEMBERS
  }

  /** What a running import reports. The last event has its outcome or a problem. */
  interface ImportEvents extends Closeable {
    /** Waits for the next event, and fails if there will be none. */
    ImportEvent next() throws IOException;
  }

  AccessPort access();

  Me me() throws IOException;

  /** Enrolling the same device twice does no harm. */
  Enrolment enrol(EnrolmentRequest request) throws IOException;

  DeviceKeys deviceKeys(String deviceId) throws IOException;

  /** Setting the same key again does no harm. Another key is a conflict. */
  DeviceKeys setKemKey(String deviceId, DeviceKemKey key) throws IOException;

  DeviceInfo device(String deviceId) throws IOException;

  List<DeviceInfo> devices(@Nullable String user) throws IOException;

  DeviceInfo approveDevice(DeviceApproval approval) throws IOException;

  DeviceInfo revokeDevice(DeviceRevocation revocation) throws IOException;

  List<SignInInfo> signIns(@Nullable String user) throws IOException;

  void endSignIn(String signInId) throws IOException;

  void endSignIns(SignOutEverywhere request) throws IOException;

  List<RoleInfo> roles() throws IOException;

  /** If the digest of a {@link #summariseChange summary} is given, it must still hold. */
  HierarchyOutcome changeHierarchy(HierarchyChange change, @Nullable String confirmed)
      throws IOException;

  ChangeSummary summariseChange(HierarchyChange change) throws IOException;

  List<AccessChange> previewChange(HierarchyChange change) throws IOException;

  List<Member> members(@Nullable String role) throws IOException;

  Member grant(GrantRequest request) throws IOException;

  GrantStatus grantStatus(String user, String role) throws IOException;

  Member confirmGrant(ConfirmedGrant grant) throws IOException;

  void revokeMember(String user, String role) throws IOException;

  List<Manager> managers() throws IOException;

  Manager addManager(ManagerRequest request) throws IOException;

  void removeManager(String user, String role) throws IOException;

  List<UserInfo> users() throws IOException;

  void revokeUser(UserRevocation revocation) throws IOException;

  ManagedRoles managedRoles(String user) throws IOException;

  RolesHandedOver handOverRoles(HandOverRequest request) throws IOException;

  Absences absences() throws IOException;

  List<Return> returns() throws IOException;

  Return returnOf(String former, @Nullable String name) throws IOException;

  JoinStatements join(JoinRequest request) throws IOException;

  List<GroupMapping> groupMappings() throws IOException;

  GroupMapping mapGroup(MappingRequest request) throws IOException;

  void unmapGroup(String group, String role) throws IOException;

  Synchronised synchroniseGroups() throws IOException;

  SpaceId findSpace(String name) throws IOException;

  SpaceDetails createSpace(SpaceName name) throws IOException;

  SpaceDetails space(String spaceId) throws IOException;

  SpaceDetails renameSpace(String spaceId, SpaceName name) throws IOException;

  SpaceDetails archiveSpace(String spaceId, Archiving archiving) throws IOException;

  SpaceDetails setSpaceQuota(String spaceId, SpaceQuota quota) throws IOException;

  SpaceDetails allow(String spaceId, Allowance allowance) throws IOException;

  SpaceDetails deny(String spaceId, Grantee grantee) throws IOException;

  IssuedNameKey nameKey(String spaceId, NameKeyRequest request) throws IOException;

  /** The caller closes the events. */
  ImportEvents importTable(Table table, byte[] file, ImportOptions options) throws IOException;

  /** The table as CSV. */
  Bytes exportTable(Table table) throws IOException;

  Explanation explain(ExplanationRequest request) throws IOException;

  List<Explanation> readers(FilePolicy file) throws IOException;

  NotCovered notCovered(FilePolicy file) throws IOException;

  HistoryPort history();

  /** Gives what the gateway needs in order to take a file out of the bin. */
  SignedRestoration signRestoration(RestorationRequest request) throws IOException;

  Warrant warrant(WarrantRequest request) throws IOException;

  AuthorityStatus status() throws IOException;

  ExposedGeneration exposedGeneration() throws IOException;

  RecoveryKey recoveryKey() throws IOException;

  void setRecoveryKey(RecoveryKey key) throws IOException;

  void clearRecoveryKey() throws IOException;

  List<PartnerInfo> partners() throws IOException;

  /** Asks another organisation, at its own address, who it is. No token is sent there. */
  Bytes introductionAt(String address) throws IOException;

  Invitation invite(InvitationRequest request) throws IOException;

  PartnerInfo accept(AcceptanceRequest request) throws IOException;

  PartnerInfo expose(String partner, RoleChoice exposed) throws IOException;

  PartnerInfo chooseSenders(String partner, RoleChoice senders) throws IOException;

  void endAgreement(String partner) throws IOException;

  /** One page of a side's checkpoints, oldest first. The authority keeps those of both. */
  Page<SignedCheckpoint> checkpoints(Side side, @Nullable String after) throws IOException;

  Checkpoints latestCheckpoints() throws IOException;
}
