<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:20789549-743c-548b-93ef-72d608acfc29" version="1">
  <metadata>
    <timestamp>2025-03-04T09:30:00Z</timestamp>
    <lifecycles>
      <lifecycle>
        <phase>build</phase>
      </lifecycle>
    </lifecycles>
    <tools>
      <components>
        <component type="application">
          <name>packer</name>
          <version>3.2.0</version>
        </component>
        <component type="application">
          <name>manifest2sbom</name>
          <version>devel</version>
        </component>
      </components>
    </tools>
    <component bom-ref="https://example.com/gateway#app" type="firmware">
      <supplier>
        <name>Northwind Devices</name>
        <contact>
          <email>oss@northwind.example.com</email>
        </contact>
      </supplier>
      <name>gateway</name>
      <version>2.4.0</version>
      <licenses>
        <license acknowledgement="declared">
          <name>Northwind Device Licence</name>
          <text>For use on Northwind devices only.</text>
        </license>
      </licenses>
      <copyright>Copyright 2025 Northwind Devices</copyright>
      <purl>pkg:generic/gateway@2.4.0</purl>
      <externalReferences>
        <reference type="vcs">
          <url>https://git.example.com/northwind/gateway.git</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;https://git.example.com/northwind/gateway.git&#34;,&#34;revision&#34;:&#34;v2.4.0&#34;}</property>
        <property name="manifest2sbom:declaredLicenses">{&#34;expression&#34;:&#34;LicenseRef-Northwind&#34;,&#34;name&#34;:&#34;Northwind Device Licence&#34;,&#34;texts&#34;:[{&#34;id&#34;:&#34;LicenseRef-Northwind&#34;,&#34;text&#34;:&#34;For use on Northwind devices only.&#34;}]}</property>
        <property name="manifest2sbom:stand-in:declaredLicenses">{&#34;name&#34;:&#34;Northwind Device Licence&#34;,&#34;texts&#34;:[{&#34;text&#34;:&#34;For use on Northwind devices only.&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;https://example.com/gateway#zlib&#34;,&#34;linkage&#34;:&#34;static&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;https://example.com/gateway#probe&#34;,&#34;class&#34;:&#34;test&#34;}</property>
      </properties>
      <components>
        <component bom-ref="https://example.com/gateway#main" type="file">
          <name>src/main.c</name>
          <hashes>
            <hash alg="SHA-1">89abcdef0123456789abcdef0123456789abcdef</hash>
          </hashes>
        </component>
      </components>
    </component>
    <manufacturer>
      <name>Northwind Devices</name>
      <contact>
        <email>oss@northwind.example.com</email>
      </contact>
    </manufacturer>
    <properties>
      <property name="spdx:document:name">gateway 2.4</property>
      <property name="spdx:document:document-namespace">https://example.com/gateway</property>
    </properties>
  </metadata>
  <components>
    <component bom-ref="https://example.com/gateway#zlib" type="library">
      <name>zlib</name>
      <version>1.3.1</version>
      <hashes>
        <hash alg="SHA-1">0123456789abcdef0123456789abcdef01234567</hash>
      </hashes>
      <licenses>
        <license acknowledgement="concluded">
          <id>Zlib</id>
        </license>
      </licenses>
      <cpe>cpe:2.3:a:zlib:zlib:1.3.1:*:*:*:*:*:*:*</cpe>
      <purl>pkg:generic/zlib@1.3.1</purl>
      <externalReferences>
        <reference type="distribution">
          <url>https://downloads.example.com/zlib-1.3.1.tar.gz</url>
        </reference>
      </externalReferences>
    </component>
    <component bom-ref="https://example.com/gateway#probe" type="library">
      <name>probe</name>
      <version>0.9</version>
      <scope>excluded</scope>
      <properties>
        <property name="manifest2sbom:stand-in:usage">excluded</property>
      </properties>
    </component>
  </components>
  <dependencies>
    <dependency ref="https://example.com/gateway#app">
      <dependency ref="https://example.com/gateway#zlib"></dependency>
      <dependency ref="https://example.com/gateway#probe"></dependency>
    </dependency>
    <dependency ref="https://example.com/gateway#zlib"></dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>complete</aggregate>
      <dependencies>
        <dependency ref="https://example.com/gateway#app"></dependency>
        <dependency ref="https://example.com/gateway#zlib"></dependency>
      </dependencies>
    </composition>
    <composition>
      <aggregate>unknown</aggregate>
      <dependencies>
        <dependency ref="https://example.com/gateway#probe"></dependency>
        <dependency ref="https://example.com/gateway#main"></dependency>
      </dependencies>
    </composition>
  </compositions>
</bom>
