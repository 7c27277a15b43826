package org.roleseal.client.port;

import java.io.IOException;
import java.util.List;
import org.roleseal.api.access.AccessRequest;
import org.roleseal.api.access.Emergency;
import org.roleseal.api.access.EmergencyRule;
import org.roleseal.api.access.Notice;
import org.roleseal.api.wire.access.ClearedNotices;
import org.roleseal.api.wire.access.EmergencyTaking;
import org.roleseal.api.wire.access.NewEmergencyRule;
import org.roleseal.api.wire.access.NewRequest;
import org.roleseal.api.wire.access.Remark;
import org.roleseal.api.wire.access.RequestApproval;

/** What a device asks of its authority about requests, emergency access and notices. */
public interface AccessPort {
  List<AccessRequest> requests(boolean all) throws IOException;

  AccessRequest ask(NewRequest request) throws IOException;

  AccessRequest approve(String requestId, RequestApproval approval) throws IOException;

  AccessRequest deny(String requestId, Remark remark) throws IOException;

  AccessRequest withdraw(String requestId) throws IOException;

  List<EmergencyRule> emergencyRules() throws IOException;

  EmergencyRule allowEmergency(NewEmergencyRule rule) throws IOException;

  void disallowEmergency(String role, String eligible) throws IOException;

  List<Emergency> emergencies(boolean all) throws IOException;

  Emergency take(EmergencyTaking taking) throws IOException;

  Emergency end(String emergencyId) throws IOException;

  Emergency review(String emergencyId, Remark remark) throws IOException;

  List<Notice> notices() throws IOException;

  void clearNotices(ClearedNotices cleared) throws IOException;
}
