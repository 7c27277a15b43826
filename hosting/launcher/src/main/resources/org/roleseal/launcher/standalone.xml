<?xml version="1.0" encoding="UTF-8"?>
<!-- Only the subsystems that Roleseal needs. The launcher keeps the parts that apply: with or without management, and TLS. -->
<server xmlns="urn:jboss:domain:community:20.0">
  <extensions>
    <extension module="org.jboss.as.connector"/>
    <extension module="org.jboss.as.ee"/>
    <extension module="org.jboss.as.ejb3"/>
    <extension module="org.jboss.as.jaxrs"/>
    <extension module="org.jboss.as.jpa"/>
    <extension module="org.jboss.as.mail"/>
    <extension module="org.jboss.as.naming"/>
    <extension module="org.jboss.as.transactions"/>
    <extension module="org.jboss.as.weld"/>
    <extension module="org.wildfly.extension.bean-validation"/>
    <extension module="org.wildfly.extension.elytron"/>
    <extension module="org.wildfly.extension.elytron-oidc-client"/>
    <extension module="org.wildfly.extension.io"/>
    <extension module="org.wildfly.extension.request-controller"/>
    <extension module="org.wildfly.extension.undertow"/>
  </extensions>
  <!-- with management -->
  <management>
    <management-interfaces>
      <http-interface http-authentication-factory="nobody" console-enabled="false">
        <http-upgrade enabled="true" sasl-authentication-factory="local-user"/>
        <socket-binding http="management-http"/>
      </http-interface>
    </management-interfaces>
  </management>
  <!-- end -->
  <profile>
    <!-- Unused. The EAR excludes it, and WildFly warns at each start of excluding one that is absent. -->
    <subsystem xmlns="urn:jboss:domain:bean-validation:1.0"/>
    <subsystem xmlns="urn:jboss:domain:datasources:7.2">
      <datasources>DATASOURCES</datasources>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:ee:6.0">
      <concurrent>
        <context-services>
          <context-service name="default" jndi-name="java:jboss/ee/concurrency/context/default"/>
        </context-services>
        <managed-executor-services>
          <managed-executor-service name="default" jndi-name="java:jboss/ee/concurrency/executor/default" context-service="default"/>
        </managed-executor-services>
        <managed-scheduled-executor-services>
          <managed-scheduled-executor-service name="default" jndi-name="java:jboss/ee/concurrency/scheduler/default" context-service="default"/>
        </managed-scheduled-executor-services>
      </concurrent>
      <default-bindings context-service="java:jboss/ee/concurrency/context/default"
                        managed-executor-service="java:jboss/ee/concurrency/executor/default"
                        managed-scheduled-executor-service="java:jboss/ee/concurrency/scheduler/default"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:ejb3:10.0">
      <session-bean>
        <stateless>
          <bean-instance-pool-ref pool-name="stateless"/>
        </stateless>
        <singleton default-access-timeout="60000"/>
      </session-bean>
      <pools>
        <bean-instance-pools>
          <strict-max-pool name="stateless" max-pool-size="1024"/>
        </bean-instance-pools>
      </pools>
      <async thread-pool-name="default"/>
      <timer-service thread-pool-name="default" default-data-store="timers">
        <data-stores>
          <file-data-store name="timers" path="timers" relative-to="jboss.server.data.dir"/>
        </data-stores>
      </timer-service>
      <thread-pools>
        <thread-pool name="default">
          <max-threads count="10"/>
        </thread-pool>
      </thread-pools>
      <default-security-domain value="other"/>
      <application-security-domains>
        <application-security-domain name="other" security-domain="ApplicationDomain"/>
      </application-security-domains>
      <default-missing-method-permissions-deny-access value="true"/>
    </subsystem>
    <subsystem xmlns="urn:wildfly:elytron:community:18.0" final-providers="elytron">
      <providers>
        <provider-loader name="elytron" module="org.wildfly.security.elytron"/>
      </providers>
      <!-- No account has a password here: callers come from Keycloak. -->
      <security-domains>
        <security-domain name="ApplicationDomain" default-realm="local" permission-mapper="login">
          <realm name="local"/>
        </security-domain>
      </security-domains>
      <security-realms>
        <identity-realm name="local" identity="$local"/>
      </security-realms>
      <mappers>
        <constant-permission-mapper name="login">
          <permission class-name="org.wildfly.security.auth.permission.LoginPermission"/>
        </constant-permission-mapper>
      </mappers>
      <!-- with management -->
      <http>
        <http-authentication-factory name="nobody" security-domain="ApplicationDomain" http-server-mechanism-factory="global">
          <mechanism-configuration>
            <mechanism mechanism-name="BASIC"/>
          </mechanism-configuration>
        </http-authentication-factory>
        <provider-http-server-mechanism-factory name="global"/>
      </http>
      <sasl>
        <sasl-authentication-factory name="local-user" sasl-server-factory="configured" security-domain="ApplicationDomain">
          <mechanism-configuration>
            <mechanism mechanism-name="JBOSS-LOCAL-USER"/>
          </mechanism-configuration>
        </sasl-authentication-factory>
        <configurable-sasl-server-factory name="configured" sasl-server-factory="global">
          <properties>
            <property name="wildfly.sasl.local-user.default-user" value="$local"/>
            <property name="wildfly.sasl.local-user.challenge-path" value="${jboss.server.temp.dir}/auth"/>
          </properties>
        </configurable-sasl-server-factory>
        <provider-sasl-server-factory name="global"/>
      </sasl>
      <!-- end -->
      <!-- with tls -->
      <tls>
        <key-stores>
          <key-store name="server">
            <credential-reference clear-text="${launcher.tls-password}"/>
            <implementation type="PKCS12"/>
            <file path="server.p12" relative-to="jboss.server.config.dir"/>
          </key-store>
        </key-stores>
        <key-managers>
          <key-manager name="server" key-store="server">
            <credential-reference clear-text="${launcher.tls-password}"/>
          </key-manager>
        </key-managers>
        <server-ssl-contexts>
          <server-ssl-context name="server" key-manager="server" protocols="TLSv1.3 TLSv1.2"
                              cipher-suite-filter="TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384,TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384,TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256,TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256"
                              cipher-suite-names="TLS_AES_256_GCM_SHA384:TLS_CHACHA20_POLY1305_SHA256:TLS_AES_128_GCM_SHA256"/>
        </server-ssl-contexts>
      </tls>
      <!-- end -->
    </subsystem>
    <subsystem xmlns="urn:wildfly:elytron-oidc-client:2.0"/>
    <subsystem xmlns="urn:jboss:domain:io:4.0" default-worker="default">
      <!-- Requests do not run on these, but on threads that the application shares out. -->
      <worker name="default" task-max-threads="16"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:jaxrs:5.0"/>
    <subsystem xmlns="urn:jboss:domain:jca:6.0">
      <archive-validation enabled="false"/>
      <bean-validation enabled="false"/>
      <default-workmanager>
        <short-running-threads>
          <queue-length count="10"/>
          <max-threads count="10"/>
        </short-running-threads>
      </default-workmanager>
      <cached-connection-manager/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:jpa:1.1">
      <jpa/>
    </subsystem>
    <!-- It gives the application Jakarta Mail, which sets up its own session. -->
    <subsystem xmlns="urn:jboss:domain:mail:4.0"/>
    <subsystem xmlns="urn:jboss:domain:naming:2.0"/>
    <subsystem xmlns="urn:jboss:domain:request-controller:1.0"/>
    <subsystem xmlns="urn:jboss:domain:transactions:6.0">
      <core-environment node-identifier="roleseal">
        <process-id>
          <uuid/>
        </process-id>
      </core-environment>
      <recovery-environment socket-binding="txn-recovery" status-socket-binding="txn-status"/>
      <object-store path="transactions" relative-to="jboss.server.data.dir"/>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:undertow:community:14.0" default-security-domain="other">
      <byte-buffer-pool name="default"/>
      <buffer-cache name="default"/>
      <server name="default-server">
        <!-- Files are of any size, and each route has its own limit. A request's head has 20 seconds to arrive. -->
        <!-- without tls -->
        <http-listener name="default" socket-binding="http" max-post-size="9223372036854775807" max-header-size="65536" request-parse-timeout="20000"/>
        <!-- end -->
        <!-- with tls -->
        <https-listener name="default" socket-binding="http" max-post-size="9223372036854775807" max-header-size="65536" request-parse-timeout="20000"
                        ssl-context="server"/>
        <!-- end -->
        <host name="default-host"/>
      </server>
      <servlet-container name="default" stack-trace-on-error="none"/>
      <application-security-domains>
        <application-security-domain name="other" security-domain="ApplicationDomain"/>
      </application-security-domains>
    </subsystem>
    <subsystem xmlns="urn:jboss:domain:weld:5.0"/>
  </profile>
  <interfaces>
    <interface name="loopback">
      <inet-address value="127.0.0.1"/>
    </interface>
    <interface name="listening">
      <inet-address value="${launcher.listen}"/>
    </interface>
  </interfaces>
  <socket-binding-group name="standard-sockets" default-interface="loopback">
    <socket-binding name="http" interface="listening" port="${jboss.http.port}"/>
    <!-- with management -->
    <socket-binding name="management-http" port="MANAGEMENT_PORT"/>
    <!-- end -->
    <!-- The transaction manager wants these two named, and never opens them. -->
    <socket-binding name="txn-recovery" port="0"/>
    <socket-binding name="txn-status" port="0"/>
  </socket-binding-group>
  <!-- without management -->
  <deployments>
    <deployment name="roleseal.ear" runtime-name="roleseal.ear">
      <fs-archive path="roleseal.ear" relative-to="jboss.server.base.dir"/>
    </deployment>
  </deployments>
  <!-- end -->
</server>
