<?xml version="1.0" encoding="UTF-8"?>
<ejb-jar xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0">
  <interceptors>
    <interceptor>
      <interceptor-class>org.roleseal.ejb.node.ZoneGuard</interceptor-class>
    </interceptor>
    <interceptor>
      <interceptor-class>org.roleseal.ejb.node.OneNode</interceptor-class>
    </interceptor>
  </interceptors>
  <assembly-descriptor>
    <interceptor-binding>
      <ejb-name>*</ejb-name>
      <interceptor-class>org.roleseal.ejb.node.ZoneGuard</interceptor-class>
      <interceptor-class>org.roleseal.ejb.node.OneNode</interceptor-class>
    </interceptor-binding>
    <!-- Declared here because the crypto module knows nothing of Jakarta. -->
    <application-exception>
      <exception-class>org.roleseal.crypto.DamagedException</exception-class>
      <rollback>true</rollback>
    </application-exception>
    <application-exception>
      <exception-class>org.roleseal.crypto.InvalidInputException</exception-class>
      <rollback>true</rollback>
    </application-exception>
  </assembly-descriptor>
</ejb-jar>
