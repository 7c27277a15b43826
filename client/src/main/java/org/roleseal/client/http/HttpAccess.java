package org.roleseal.client.http;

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
import org.roleseal.client.port.AccessPort;

/** The authority's routes for requests, emergency access and notices. */
final class HttpAccess implements AccessPort {
  private static final String REQUESTS = "/authority/requests";
  private static final String RULES = "/authority/emergency-rules";
  private static final String EMERGENCIES = "/authority/emergencies";
  private static final String NOTICES = "/authority/notices";

  private final Server server;

  HttpAccess(Server server) {
    this.server = server;
  }

  @Override
  public List<AccessRequest> requests(boolean all) throws IOException {
    return server.list(Request.get(REQUESTS).with("all", "" + all), AccessRequest.class);
  }

  @Override
  public AccessRequest ask(NewRequest request) throws IOException {
    return server.call(Request.post(REQUESTS, request), AccessRequest.class);
  }

  @Override
  public AccessRequest approve(String requestId, RequestApproval approval) throws IOException {
    return server.call(
        Request.post(request(requestId) + "/approval", approval), AccessRequest.class);
  }

  @Override
  public AccessRequest deny(String requestId, Remark remark) throws IOException {
    return server.call(Request.post(request(requestId) + "/denial", remark), AccessRequest.class);
  }

  @Override
  public AccessRequest withdraw(String requestId) throws IOException {
    return server.call(Request.post(request(requestId) + "/withdrawal"), AccessRequest.class);
  }

  @Override
  public List<EmergencyRule> emergencyRules() throws IOException {
    return server.list(Request.get(RULES), EmergencyRule.class);
  }

  @Override
  public EmergencyRule allowEmergency(NewEmergencyRule rule) throws IOException {
    return server.call(Request.post(RULES, rule), EmergencyRule.class);
  }

  @Override
  public void disallowEmergency(String role, String eligible) throws IOException {
    server.run(Request.delete(RULES).with("role", role).with("eligible", eligible));
  }

  @Override
  public List<Emergency> emergencies(boolean all) throws IOException {
    return server.list(Request.get(EMERGENCIES).with("all", "" + all), Emergency.class);
  }

  @Override
  public Emergency take(EmergencyTaking taking) throws IOException {
    return server.call(Request.post(EMERGENCIES, taking), Emergency.class);
  }

  @Override
  public Emergency end(String emergencyId) throws IOException {
    return server.call(Request.post(emergency(emergencyId) + "/ending"), Emergency.class);
  }

  @Override
  public Emergency review(String emergencyId, Remark remark) throws IOException {
    return server.call(Request.post(emergency(emergencyId) + "/review", remark), Emergency.class);
  }

  @Override
  public List<Notice> notices() throws IOException {
    return server.list(Request.get(NOTICES), Notice.class);
  }

  @Override
  public void clearNotices(ClearedNotices cleared) throws IOException {
    server.run(Request.put(NOTICES + "/cleared", cleared));
  }

  private static String request(String id) throws IOException {
    return REQUESTS + HttpServerPort.segment(id, "a request");
  }

  private static String emergency(String id) throws IOException {
    return EMERGENCIES + HttpServerPort.segment(id, "an emergency");
  }
}
