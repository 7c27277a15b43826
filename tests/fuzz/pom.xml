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

  <artifactId>roleseal-fuzz</artifactId>
  <description>Jazzer's targets for our own parsers. Only tests.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.roleseal</groupId>
      <artifactId>roleseal-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.roleseal</groupId>
      <artifactId>roleseal-ejb</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- Jazzer reads every class on the path at each start, and no parser needs these. -->
          <classpathDependencyExcludes>
            <exclude>io.prometheus:*</exclude>
            <exclude>org.apache.httpcomponents.*:*</exclude>
            <exclude>org.bouncycastle:bcpkix-jdk18on</exclude>
            <exclude>org.bouncycastle:bcutil-jdk18on</exclude>
            <exclude>org.flywaydb:*</exclude>
            <exclude>software.amazon.awssdk:*</exclude>
          </classpathDependencyExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
