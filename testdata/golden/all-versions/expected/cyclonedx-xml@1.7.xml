<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.7" serialNumber="urn:uuid:005bd7e4-ec90-538f-8555-fb1109adda21" version="1">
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
    <component bom-ref="OrtProjectFile::kettle:" type="application">
      <authors>
        <author>
          <name>Ada</name>
          <email>ada@example.com</email>
        </author>
      </authors>
      <name>kettle</name>
      <properties>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:conan/thermostat@2.1&#34;,&#34;scope&#34;:&#34;test&#34;,&#34;class&#34;:&#34;test&#34;,&#34;linkage&#34;:&#34;static&#34;}</property>
        <property name="manifest2sbom:manifest">ortproject.yml</property>
      </properties>
    </component>
  </metadata>
  <components>
    <component bom-ref="pkg:conan/thermostat@2.1" type="library">
      <name>thermostat</name>
      <version>2.1</version>
      <scope>excluded</scope>
      <licenses>
        <expression acknowledgement="declared">MIT OR Apache-2.0</expression>
        <license acknowledgement="declared">
          <name>Kettle Works Terms</name>
        </license>
      </licenses>
      <purl>pkg:conan/thermostat@2.1</purl>
      <externalReferences>
        <reference type="vcs">
          <url>ssh://git@git.example.com/parts/thermostat.git</url>
        </reference>
        <reference type="source-distribution">
          <url>https://downloads.example.com/thermostat-2.1.tar.gz</url>
          <hashes>
            <hash alg="MD5">9e107d9d372bb6826bd81d3542a419d6</hash>
          </hashes>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;git@git.example.com:parts/thermostat.git&#34;,&#34;revision&#34;:&#34;v2.1&#34;}</property>
        <property name="manifest2sbom:stand-in:vcs">{&#34;url&#34;:&#34;ssh://git@git.example.com/parts/thermostat.git&#34;}</property>
        <property name="manifest2sbom:stand-in:usage">excluded</property>
      </properties>
    </component>
  </components>
  <dependencies>
    <dependency ref="OrtProjectFile::kettle:">
      <dependency ref="pkg:conan/thermostat@2.1"></dependency>
    </dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>complete</aggregate>
      <dependencies>
        <dependency ref="OrtProjectFile::kettle:"></dependency>
      </dependencies>
    </composition>
    <composition>
      <aggregate>unknown</aggregate>
      <dependencies>
        <dependency ref="pkg:conan/thermostat@2.1"></dependency>
      </dependencies>
    </composition>
  </compositions>
</bom>
