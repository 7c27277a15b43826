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

  <artifactId>roleseal-bench</artifactId>
  <description>The benchmarks. No other module depends on them.</description>

  <dependencies>
    <dependency>
      <groupId>org.roleseal</groupId>
      <artifactId>roleseal-client</artifactId>
    </dependency>
    <dependency>
      <groupId>org.roleseal</groupId>
      <artifactId>roleseal-testbed</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>compile</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- -Djpbc=FOLDER, an absolute path, adds a back end on the jPBC jars there. -->
    <profile>
      <id>jpbc</id>
      <activation>
        <property>
          <name>jpbc</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>it.unisa.dia.gas</groupId>
          <artifactId>jpbc-api</artifactId>
          <version>2.0.0</version>
          <scope>system</scope>
          <systemPath>${jpbc}/jpbc-api-2.0.0.jar</systemPath>
        </dependency>
        <dependency>
          <groupId>it.unisa.dia.gas</groupId>
          <artifactId>jpbc-plaf</artifactId>
          <version>2.0.0</version>
          <scope>system</scope>
          <systemPath>${jpbc}/jpbc-plaf-2.0.0.jar</systemPath>
        </dependency>
      </dependencies>
      <build>
        <!-- Apart, so that a build without the jars finds nothing left that needs them. -->
        <directory>${project.basedir}/target/jpbc</directory>
        <resources>
          <resource>
            <directory>src/jpbc/resources</directory>
          </resource>
        </resources>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compileSourceRoots>
                    <root>${project.basedir}/src/main/java</root>
                    <root>${project.basedir}/src/jpbc/java</root>
                  </compileSourceRoots>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
