<?xml version="1.0" encoding="UTF-8"?>
<jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
  <ear-exclusions-cascaded-to-subdeployments>true</ear-exclusions-cascaded-to-subdeployments>
  <deployment>
    <exclude-subsystems>
      <subsystem name="bean-validation"/>
    </exclude-subsystems>
    <exclusions>
      <!-- Nothing uses these: they would slow each start, and offer requests more parsers. -->
      <module name="org.hibernate.validator.cdi"/>
      <module name="org.jboss.resteasy.resteasy-atom-provider"/>
      <module name="org.jboss.resteasy.resteasy-crypto"/>
      <module name="org.jboss.resteasy.resteasy-jaxb-provider"/>
      <module name="org.jboss.resteasy.resteasy-jsapi"/>
      <module name="org.jboss.resteasy.resteasy-multipart-provider"/>
      <module name="org.jboss.resteasy.resteasy-validator-provider"/>
      <!-- JSON goes through the API's own rules, on the Jackson that the EAR brings. -->
      <module name="com.fasterxml.jackson.core.jackson-annotations"/>
      <module name="com.fasterxml.jackson.core.jackson-core"/>
      <module name="com.fasterxml.jackson.core.jackson-databind"/>
      <module name="com.fasterxml.jackson.datatype.jackson-datatype-jdk8"/>
      <module name="com.fasterxml.jackson.datatype.jackson-datatype-jsr310"/>
      <module name="com.fasterxml.jackson.jakarta.jackson-jakarta-json-provider"/>
      <module name="org.jboss.resteasy.resteasy-jackson2-provider"/>
      <module name="org.jboss.resteasy.resteasy-json-binding-provider"/>
      <module name="org.jboss.resteasy.resteasy-json-p-provider"/>
    </exclusions>
    <dependencies>
      <!-- Flyway lists its migrations through this. -->
      <module name="org.jboss.vfs"/>
      <module name="org.jboss.logging" export="true"/>
      <!-- The S3 client sets its sockets' options through this. -->
      <module name="jdk.net"/>
      <!-- An embedded database is opened to backups through this. -->
      <module name="com.h2database.h2" export="true" optional="true"/>
      <module name="org.wildfly.security.elytron-http-oidc" export="true"/>
      <!-- A request's waits for the network are watched through this. -->
      <module name="org.jboss.xnio" export="true"/>
      <!-- The container asks for Keycloak's keys through this. -->
      <module name="org.apache.httpcomponents.core" export="true"/>
    </dependencies>
  </deployment>
</jboss-deployment-structure>
