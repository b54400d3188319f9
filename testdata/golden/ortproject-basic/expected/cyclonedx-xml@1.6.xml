<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:5cb5a6b4-f441-5aa3-84b4-71f22c925792" version="1">
  <metadata>
    <timestamp>2026-01-01T00:00:00Z</timestamp>
    <lifecycles>
      <lifecycle>
        <phase>pre-build</phase>
      </lifecycle>
    </lifecycles>
    <tools>
      <components>
        <component type="application">
          <name>manifest2sbom</name>
          <version>devel</version>
        </component>
      </components>
    </tools>
    <component bom-ref="OrtProjectFile::pump-firmware:" type="application">
      <authors>
        <author>
          <name>Ida Berg</name>
          <email>ida@example.com</email>
        </author>
      </authors>
      <name>pump-firmware</name>
      <description>Firmware for the dosing pump.</description>
      <licenses>
        <license acknowledgement="declared">
          <id>Apache-2.0</id>
        </license>
      </licenses>
      <externalReferences>
        <reference type="website">
          <url>https://pump.example.com</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/ringbuf@1.10&#34;,&#34;scope&#34;:&#34;main&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;linkage&#34;:&#34;static&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;Maven:com.example.rig:test-rig:4.2.0&#34;,&#34;scope&#34;:&#34;test&#34;,&#34;class&#34;:&#34;test&#34;}</property>
        <property name="manifest2sbom:manifest">ortproject.yml</property>
      </properties>
    </component>
  </metadata>
  <components>
    <component bom-ref="pkg:generic/ringbuf@1.10" type="library">
      <authors>
        <author>
          <name>Noor Haddad</name>
        </author>
      </authors>
      <name>ringbuf</name>
      <version>1.10</version>
      <description>A ring buffer with no locks.</description>
      <licenses>
        <expression acknowledgement="declared">MIT OR Zlib</expression>
      </licenses>
      <purl>pkg:generic/ringbuf@1.10</purl>
      <modified>true</modified>
      <externalReferences>
        <reference type="vcs">
          <url>https://git.example.com/ringbuf.git</url>
        </reference>
        <reference type="website">
          <url>https://ringbuf.example.com</url>
        </reference>
        <reference type="source-distribution">
          <url>https://downloads.example.com/ringbuf-1.10.tar.gz</url>
          <hashes>
            <hash alg="SHA-256">5f1c0b7a3e9d4c2b8a6f0e1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6f7</hash>
          </hashes>
        </reference>
      </externalReferences>
      <properties>
        <property name="owner">drives</property>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;https://git.example.com/ringbuf.git&#34;,&#34;revision&#34;:&#34;v1.10&#34;,&#34;path&#34;:&#34;src&#34;}</property>
      </properties>
    </component>
    <component bom-ref="Maven:com.example.rig:test-rig:4.2.0" type="library">
      <group>com.example.rig</group>
      <name>test-rig</name>
      <version>4.2.0</version>
      <scope>excluded</scope>
      <licenses>
        <license acknowledgement="declared">
          <id>EPL-2.0</id>
        </license>
      </licenses>
      <purl>pkg:maven/com.example.rig/test-rig@4.2.0</purl>
      <properties>
        <property name="manifest2sbom:stand-in:usage">excluded</property>
      </properties>
    </component>
    <component bom-ref="pkg:maven/com.example.rig/rig-bom@4.2.0?type=pom" type="library">
      <group>com.example.rig</group>
      <name>rig-bom</name>
      <version>4.2.0</version>
      <purl>pkg:maven/com.example.rig/rig-bom@4.2.0?type=pom</purl>
      <properties>
        <property name="manifest2sbom:metadataOnly">true</property>
      </properties>
    </component>
    <component bom-ref="pkg:conan/crc-tables" type="library">
      <name>crc-tables</name>
      <licenses>
        <license acknowledgement="declared">
          <name>Vendor Evaluation Terms</name>
        </license>
      </licenses>
      <purl>pkg:conan/crc-tables</purl>
      <properties>
        <property name="manifest2sbom:unresolved">true</property>
      </properties>
    </component>
  </components>
  <dependencies>
    <dependency ref="OrtProjectFile::pump-firmware:">
      <dependency ref="pkg:generic/ringbuf@1.10"></dependency>
      <dependency ref="Maven:com.example.rig:test-rig:4.2.0"></dependency>
      <dependency ref="pkg:maven/com.example.rig/rig-bom@4.2.0?type=pom"></dependency>
      <dependency ref="pkg:conan/crc-tables"></dependency>
    </dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>incomplete</aggregate>
      <assemblies>
        <assembly ref="OrtProjectFile::pump-firmware:"></assembly>
      </assemblies>
    </composition>
    <composition>
      <aggregate>complete</aggregate>
      <dependencies>
        <dependency ref="OrtProjectFile::pump-firmware:"></dependency>
      </dependencies>
    </composition>
    <composition>
      <aggregate>unknown</aggregate>
      <dependencies>
        <dependency ref="pkg:generic/ringbuf@1.10"></dependency>
        <dependency ref="Maven:com.example.rig:test-rig:4.2.0"></dependency>
        <dependency ref="pkg:maven/com.example.rig/rig-bom@4.2.0?type=pom"></dependency>
        <dependency ref="pkg:conan/crc-tables"></dependency>
      </dependencies>
    </composition>
  </compositions>
</bom>
