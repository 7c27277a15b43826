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

  <artifactId>roleseal-console-checks</artifactId>
  <packaging>pom</packaging>
  <description>Lints and tests the console, apart from its build so that the EAR need not wait.</description>

  <properties>
    <skipConsole>false</skipConsole>
  </properties>

  <!-- Its build installs the packages, and makes the description from which the API's types come. -->
  <dependencies>
    <dependency>
      <groupId>org.roleseal</groupId>
      <artifactId>roleseal-web</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
  </dependencies>

  <build>
    <directory>../target/console-checks</directory>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${skipConsole}</skip>
              <executable>npm</executable>
              <commandlineArgs>run check</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
