<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:2b2a0b93-1f67-5d89-98d7-f2e42a0b8569" version="1">
  <metadata>
    <timestamp>2024-03-05T09:30:00Z</timestamp>
    <tools>
      <components>
        <component type="application">
          <name>fw-build</name>
          <version>3.1</version>
        </component>
        <component type="application">
          <name>manifest2sbom</name>
          <version>devel</version>
        </component>
      </components>
    </tools>
    <component bom-ref="thermostat" type="firmware">
      <supplier>
        <name>Example Devices</name>
      </supplier>
      <name>thermostat</name>
      <version>2.4.0</version>
      <licenses>
        <license acknowledgement="declared">
          <name>Example Devices EULA</name>
          <text>For use on devices made by Example Devices only. It may not be copied, changed or passed on without written consent.</text>
        </license>
      </licenses>
      <copyright>Copyright 2024 Example Devices</copyright>
      <externalReferences>
        <reference type="vcs">
          <url>https://git.example.com/devices/thermostat.git</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;https://git.example.com/devices/thermostat.git&#34;,&#34;revision&#34;:&#34;v2.4.0&#34;}</property>
        <property name="manifest2sbom:declaredLicenses">{&#34;expression&#34;:&#34;LicenseRef-Example-EULA&#34;,&#34;name&#34;:&#34;Example Devices EULA&#34;,&#34;texts&#34;:[{&#34;id&#34;:&#34;LicenseRef-Example-EULA&#34;,&#34;text&#34;:{&#34;native&#34;:&#34;sha256:4359e0751c0e6cd9c23908a85a041596&#34;}}]}</property>
        <property name="manifest2sbom:stand-in:declaredLicenses">{&#34;name&#34;:&#34;Example Devices EULA&#34;,&#34;texts&#34;:[{&#34;text&#34;:{&#34;native&#34;:&#34;sha256:4359e0751c0e6cd9c23908a85a041596&#34;}}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;tinymqtt&#34;,&#34;linkage&#34;:&#34;static&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;minitest&#34;,&#34;class&#34;:&#34;test&#34;}</property>
      </properties>
    </component>
    <manufacturer>
      <name>Example Devices</name>
      <contact>
        <email>sbom@example.com</email>
      </contact>
    </manufacturer>
    <properties>
      <property name="spdx:document:name">Thermostat firmware</property>
      <property name="spdx:document:document-namespace">https://sbom.example.com/thermostat/2.4.0</property>
    </properties>
  </metadata>
  <components>
    <component bom-ref="tinymqtt" type="library">
      <authors>
        <author>
          <name>Zoë Park</name>
          <email>zoe@example.org</email>
        </author>
      </authors>
      <group>example</group>
      <name>tinymqtt</name>
      <version>1.10</version>
      <hashes>
        <hash alg="SHA-1">5f1d3c0a9b7e4d2f8a6c1e0b3d5f7a9c2e4b6d80</hash>
      </hashes>
      <licenses>
        <license acknowledgement="concluded">
          <id>MIT</id>
        </license>
      </licenses>
      <cpe>cpe:2.3:a:example:tinymqtt:1.10:*:*:*:*:*:*:*</cpe>
      <purl>pkg:github/example/tinymqtt@1.10</purl>
      <externalReferences>
        <reference type="website">
          <url>https://tinymqtt.example.org</url>
        </reference>
        <reference type="distribution">
          <url>https://downloads.example.org/tinymqtt-1.10.tar.gz</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:authors">{&#34;kind&#34;:&#34;person&#34;,&#34;name&#34;:&#34;Zoë Park&#34;,&#34;email&#34;:&#34;zoe@example.org&#34;}</property>
        <property name="manifest2sbom:declaredLicenses">{&#34;expression&#34;:&#34;MIT OR Apache-2.0&#34;}</property>
      </properties>
    </component>
    <component bom-ref="minitest" type="library">
      <name>minitest</name>
      <version>0.9.2</version>
      <scope>excluded</scope>
      <properties>
        <property name="manifest2sbom:stand-in:type">library</property>
        <property name="manifest2sbom:stand-in:usage">excluded</property>
      </properties>
    </component>
  </components>
  <dependencies>
    <dependency ref="thermostat">
      <dependency ref="tinymqtt"></dependency>
      <dependency ref="minitest"></dependency>
    </dependency>
    <dependency ref="tinymqtt"></dependency>
  </dependencies>
</bom>
