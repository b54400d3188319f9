<?xml version="1.0" encoding="UTF-8"?>
<!-- Pins the jars that install.sh fetches. Nothing is built from this file. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>manifest2sbom</groupId>
  <artifactId>judges</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.cyclonedx</groupId>
      <artifactId>cyclonedx-core-java</artifactId>
      <version>13.4.0</version>
    </dependency>
    <!-- Wanted for its data: the SPDX 3.0.1 schema, context and SHACL model, which spdx3-validate would download. -->
    <dependency>
      <groupId>org.spdx</groupId>
      <artifactId>spdx-v3jsonld-store</artifactId>
      <version>1.0.1</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>
</project>
