<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.roleseal</groupId>
    <artifactId>roleseal-parent</artifactId>
    <version>2.0.0</version>
  </parent>

  <artifactId>roleseal-crypto</artifactId>
  <description>The pairing, the scheme and the file format. No Jakarta, network or database.</description>

  <dependencies>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <version>1.87</version>
    </dependency>
    <!-- Only for the blst library inside it, whose symbols and layouts tie us to this version. -->
    <dependency>
      <groupId>io.consensys.protocols</groupId>
      <artifactId>jc-kzg-4844</artifactId>
      <version>2.1.5</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.15.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- All other modules wait for this one. The order puts the longest, the scheme's, first. -->
          <forkCount>2</forkCount>
          <runOrder>reversealphabetical</runOrder>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <configuration>
              <!-- Tables that only speed the arithmetic, and the loading of the library: no checks. -->
              <excludedClasses>*.pairing.Comb*,*.pairing.FixedBases*,*.pairing.GtPower,*.pairing.PowerTable,*.pairing.Blst,*.pairing.BlstLibrary,*.pairing.Pairings*</excludedClasses>
              <!-- Too slow to run for each mutant, or in need of another process. -->
              <excludedTestClasses>*.EntitlementTest,*.SameBytesTest,*.FastPathsTest,*.PairingsTest,*.RedeployTest,*.StockAgeTest,*.VectorsTest</excludedTestClasses>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
