<?xml version="1.0" encoding="UTF-8"?>
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <defaultProtocol type="Servlet 5.0"/>
  <!-- The class Container starts the server, and fills in its management port. -->
  <container qualifier="hospital" default="true">
    <configuration>
      <property name="managementAddress">127.0.0.1</property>
      <property name="jbossHome">${roleseal.checkout}/ear/target/wildfly</property>
      <property name="allowConnectingToRunningServer">true</property>
    </configuration>
  </container>
</arquillian>
