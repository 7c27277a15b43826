package org.roleseal.inprocess.keycloak;

import io.undertow.server.RoutingHandler;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.roleseal.ejb.authority.directory.DirectoryGroup;
import org.roleseal.ejb.authority.directory.DirectorySession;
import org.roleseal.inprocess.keycloak.Accounts.Account;
import org.roleseal.inprocess.keycloak.Request.Answer;

/**
 * What the authority reads of the fake realm: users, groups and sessions. It has no subgroups and
 * no LDAP.
 */
record AdminApi(Accounts accounts, SignIns signIns) {
  private static final Answer NONE = Answer.json(List.of());
  private static final Answer NOT_FOUND = Answer.error(404, "Not found");

  RoutingHandler routes() {
    return new RoutingHandler()
        .get("/users", Request.handler(this::search))
        .get("/users/count", Request.handler(_ -> Answer.json(accounts.all().count())))
        .get("/users/{id}", Request.handler(this::user))
        .get("/users/{id}/groups", Request.handler(this::groupsOf))
        .get("/users/{id}/role-mappings/realm/composite", Request.handler(this::realmRoles))
        .get("/users/{id}/sessions", Request.handler(_ -> NONE))
        .get("/users/{id}/consents", Request.handler(_ -> consents()))
        .get("/users/{id}/offline-sessions/{client}", Request.handler(this::sessions))
        .delete("/sessions/{id}", Request.handler(request -> signIns.end(request.get("id"))))
        .get("/groups/{id}", Request.handler(request -> group(request.get("id"))))
        .get("/groups/{id}/members", Request.handler(this::members))
        .get("/group-by-path/*", Request.handler(request -> group(request.get("*"))));
  }

  private Answer user(Request request) {
    return accounts.withId(request.get("id")).map(Answer::json).orElse(NOT_FOUND);
  }

  private Answer realmRoles(Request request) {
    return accounts
        .withId(request.get("id"))
        .map(account -> account.roles().stream().map(role -> Map.of("name", role)).toList())
        .map(Answer::json)
        .orElse(NOT_FOUND);
  }

  private Answer search(Request request) {
    Stream<Account> found =
        request
            .find("username")
            .map(name -> accounts.named(name).stream())
            .orElseGet(() -> matching(request.find("search").orElse("")));
    return page(request, found);
  }

  private Answer group(String name) {
    return accounts.groups().containsKey(name) ? Answer.json(describe(name)) : NOT_FOUND;
  }

  private Answer members(Request request) {
    Set<String> names = accounts.groups().getOrDefault(request.get("id"), Set.of());
    return page(request, accounts.all().filter(account -> names.contains(account.username())));
  }

  private Answer groupsOf(Request request) {
    String name = accounts.withId(request.get("id")).map(Account::username).orElse("");
    return page(
        request,
        accounts.groups().entrySet().stream()
            .filter(group -> group.getValue().contains(name))
            .map(group -> describe(group.getKey())));
  }

  private static DirectoryGroup describe(String group) {
    return new DirectoryGroup(group, "/" + group, null, 0L);
  }

  private static Answer page(Request request, Stream<?> found) {
    return Answer.json(
        found
            .skip(Long.parseLong(request.find("first").orElse("0")))
            .limit(Long.parseLong(request.find("max").orElse("100")))
            .toList());
  }

  private Stream<Account> matching(String search) {
    return search.startsWith("id:")
        ? Stream.of(search.substring(3).split(" ")).flatMap(id -> accounts.withId(id).stream())
        : accounts.all().filter(account -> account.username().contains(search.replace("*", "")));
  }

  private static Answer consents() {
    var offline = List.of(Map.of("client", SignIns.COMMAND));
    return Answer.json(List.of(Map.of("clientId", SignIns.COMMAND, "additionalGrants", offline)));
  }

  private Answer sessions(Request request) {
    return Answer.json(signIns.of(request.get("id")).map(AdminApi::describe).toList());
  }

  private static DirectorySession describe(SignIns.Session session) {
    long started = session.started().toEpochMilli();
    return new DirectorySession(
        session.id(), started, started, Map.of(SignIns.COMMAND, SignIns.COMMAND));
  }
}
