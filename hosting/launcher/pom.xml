<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.roleseal</groupId>
    <artifactId>roleseal-parent</artifactId>
    <version>2.0.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>roleseal-launcher</artifactId>
  <description>Sets up, starts and stops organisations' servers, and a Keycloak for the demo.</description>

  <dependencies>
    <dependency>
      <groupId>org.roleseal</groupId>
      <artifactId>roleseal-settings</artifactId>
    </dependency>
    <dependency>
      <groupId>org.roleseal</groupId>
      <artifactId>roleseal-keycloak-realm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.24.1</version>
    </dependency>
  </dependencies>
</project>
