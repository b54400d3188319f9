<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:7b0f6c1e-52a4-4d39-9c57-0e8a41d2b6f3" version="2">
  <metadata>
    <timestamp>2025-03-04T10:20:30Z</timestamp>
    <lifecycles>
      <lifecycle>
        <phase>build</phase>
      </lifecycle>
    </lifecycles>
    <tools>
      <components>
        <component type="application">
          <group>Tidewater</group>
          <name>depscan</name>
          <version>4.1.0</version>
        </component>
        <component type="application">
          <name>manifest2sbom</name>
          <version>devel</version>
        </component>
      </components>
    </tools>
    <authors>
      <author>
        <name>Mara Okafor</name>
        <email>mara@example.com</email>
      </author>
    </authors>
    <component bom-ref="gauge" type="application">
      <supplier>
        <name>Tidewater Instruments</name>
        <url>https://example.com/tidewater</url>
      </supplier>
      <name>tide-gauge</name>
      <version>2.3.0</version>
      <licenses>
        <license acknowledgement="declared">
          <id>EUPL-1.2</id>
        </license>
      </licenses>
      <purl>pkg:generic/tide-gauge@2.3.0</purl>
    </component>
  </metadata>
  <components>
    <component bom-ref="harmonics" type="library">
      <authors>
        <author>
          <name>Jörg Lind</name>
        </author>
      </authors>
      <group>com.example.sea</group>
      <name>harmonics</name>
      <version>5.0.2</version>
      <description>Predicts tides from their constituents.</description>
      <hashes>
        <hash alg="SHA-256">5d1c0e4b7a9f2e8c3b6a1d4f7e0c9b2a5d8f1e4c7b0a3d6f9e2c5b8a1d4f7e0c</hash>
      </hashes>
      <licenses>
        <expression>MIT OR Apache-2.0</expression>
      </licenses>
      <cpe>cpe:2.3:a:example:harmonics:5.0.2:*:*:*:*:*:*:*</cpe>
      <purl>pkg:maven/com.example.sea/harmonics@5.0.2</purl>
      <externalReferences>
        <reference type="vcs">
          <url>https://git.example.com/sea/harmonics.git</url>
        </reference>
        <reference type="website">
          <url>https://example.com/harmonics</url>
        </reference>
        <reference type="distribution">
          <url>https://files.example.com/harmonics-5.0.2.jar</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="tidewater:owner">forecasting</property>
      </properties>
      <components>
        <component bom-ref="fft" type="library">
          <name>fft</name>
          <version>0.9.1</version>
          <purl>pkg:maven/com.example.sea/fft@0.9.1</purl>
        </component>
      </components>
      <evidence>
        <copyright>
          <text>Copyright 2019 Jörg Lind</text>
        </copyright>
      </evidence>
    </component>
    <component bom-ref="buoy-sim" type="library">
      <name>buoy-sim</name>
      <version>1.10</version>
      <scope>excluded</scope>
      <licenses>
        <license>
          <name>Tidewater Internal Licence</name>
          <text>For use within Tidewater only.</text>
        </license>
      </licenses>
      <purl>pkg:pypi/buoy-sim@1.10</purl>
    </component>
  </components>
  <services>
    <service bom-ref="weather">
      <name>Weather feed</name>
      <endpoints>
        <endpoint>https://weather.example.com/v2</endpoint>
      </endpoints>
      <authenticated>true</authenticated>
    </service>
  </services>
  <dependencies>
    <dependency ref="gauge">
      <dependency ref="harmonics"></dependency>
      <dependency ref="buoy-sim"></dependency>
      <dependency ref="weather"></dependency>
    </dependency>
    <dependency ref="harmonics"></dependency>
  </dependencies>
</bom>
