<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <!-- The container verifies tokens. TokenRules then holds each to its side, and checks these lists again. -->
  <security-constraint>
    <web-resource-collection>
      <web-resource-name>with a token</web-resource-name>
      <url-pattern>/api/v1/*</url-pattern>
    </web-resource-collection>
    <auth-constraint>
      <role-name>**</role-name>
    </auth-constraint>
  </security-constraint>
  <security-constraint>
    <web-resource-collection>
      <web-resource-name>public, or signed by a partner or the other zone</web-resource-name>
      <url-pattern>/api/v1/health</url-pattern>
      <url-pattern>/api/v1/health/ready</url-pattern>
      <url-pattern>/api/v1/sign-in</url-pattern>
      <url-pattern>/api/v1/sign-in/sessions/*</url-pattern>
      <url-pattern>/api/v1/federation/*</url-pattern>
      <url-pattern>/api/v1/seam</url-pattern>
    </web-resource-collection>
  </security-constraint>
  <login-config>
    <auth-method>OIDC</auth-method>
  </login-config>
  <error-page>
    <location>/problem</location>
  </error-page>
</web-app>
