<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:47fded00-aaf1-5d83-974d-6ff8bc685db8" version="1">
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
    <component bom-ref="pkg:generic/tidewater/gauge-panel@v2.3.0" type="application">
      <authors>
        <author>
          <name>Ines Moreau</name>
          <email>ines@example.com</email>
        </author>
      </authors>
      <group>tidewater</group>
      <name>gauge-panel</name>
      <version>v2.3.0</version>
      <description>Shows the water level at a lock gate</description>
      <licenses>
        <license acknowledgement="declared">
          <id>MIT</id>
        </license>
      </licenses>
      <purl>pkg:generic/tidewater/gauge-panel@v2.3.0</purl>
      <properties>
        <property name="qompoter:require-global:protoc">Install it with your system&#39;s package manager</property>
        <property name="manifest2sbom:authors">{&#34;name&#34;:&#34;Ines Moreau&#34;,&#34;email&#34;:&#34;ines@example.com&#34;,&#34;urls&#34;:[&#34;https://example.com/ines&#34;],&#34;affiliation&#34;:&#34;Tidewater&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:github/tidewater/dials@v1.4.2&#34;,&#34;scope&#34;:&#34;require&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;constraint&#34;:&#34;v1.4.2&#34;,&#34;syntax&#34;:&#34;qompoter&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;qompoter:repository&#34;,&#34;value&#34;:&#34;https://github.com&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/tidewater/modbus-link&#34;,&#34;scope&#34;:&#34;require&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;constraint&#34;:&#34;v3.*&#34;,&#34;syntax&#34;:&#34;qompoter&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/tidewater/themes@dev-night&#34;,&#34;scope&#34;:&#34;require&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;constraint&#34;:&#34;dev-night&#34;,&#34;syntax&#34;:&#34;qompoter&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/kestrel/crc@4be91c07&#34;,&#34;scope&#34;:&#34;require&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;constraint&#34;:&#34;#4be91c07&#34;,&#34;syntax&#34;:&#34;qompoter&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;qompoter:url&#34;,&#34;value&#34;:&#34;https://git.example.com/mirror/crc.git&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/kestrel/plotter@v5.0-lib&#34;,&#34;scope&#34;:&#34;require&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;constraint&#34;:&#34;v5.0-lib&#34;,&#34;syntax&#34;:&#34;qompoter&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;qompoter:url&#34;,&#34;value&#34;:&#34;https://downloads.example.com/plotter-5.0.tar.gz&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/tidewater/radio@v2.1-lib&#34;,&#34;scope&#34;:&#34;require&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;constraint&#34;:&#34;v2.1-lib:armv7&#34;,&#34;syntax&#34;:&#34;qompoter&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;qompoter:repository&#34;,&#34;value&#34;:&#34;https://gitlab.example.com&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/kestrel/mock-serial@v0.9-RC1&#34;,&#34;scope&#34;:&#34;require-dev&#34;,&#34;class&#34;:&#34;dev&#34;,&#34;constraint&#34;:&#34;v0.9-RC1&#34;,&#34;syntax&#34;:&#34;qompoter&#34;}</property>
        <property name="manifest2sbom:manifest">qompoter.json</property>
      </properties>
      <tags>
        <tag>Qt</tag>
        <tag>telemetry</tag>
      </tags>
    </component>
  </metadata>
  <components>
    <component bom-ref="pkg:github/tidewater/dials@v1.4.2" type="library">
      <group>tidewater</group>
      <name>dials</name>
      <version>v1.4.2</version>
      <purl>pkg:github/tidewater/dials@v1.4.2</purl>
      <externalReferences>
        <reference type="vcs">
          <url>https://github.com/tidewater/dials.git</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;https://github.com/tidewater/dials.git&#34;,&#34;revision&#34;:&#34;v1.4.2&#34;}</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/tidewater/modbus-link" type="library">
      <group>tidewater</group>
      <name>modbus-link</name>
      <purl>pkg:generic/tidewater/modbus-link</purl>
      <properties>
        <property name="manifest2sbom:unresolved">true</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/tidewater/themes@dev-night" type="library">
      <group>tidewater</group>
      <name>themes</name>
      <version>dev-night</version>
      <purl>pkg:generic/tidewater/themes@dev-night</purl>
      <properties>
        <property name="manifest2sbom:unresolved">true</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/kestrel/crc@4be91c07" type="library">
      <group>kestrel</group>
      <name>crc</name>
      <version>4be91c07</version>
      <purl>pkg:generic/kestrel/crc@4be91c07</purl>
      <externalReferences>
        <reference type="vcs">
          <url>https://git.example.com/mirror/crc.git</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;https://git.example.com/mirror/crc.git&#34;,&#34;revision&#34;:&#34;4be91c07&#34;}</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/kestrel/plotter@v5.0-lib" type="library">
      <group>kestrel</group>
      <name>plotter</name>
      <version>v5.0-lib</version>
      <purl>pkg:generic/kestrel/plotter@v5.0-lib</purl>
      <externalReferences>
        <reference type="distribution">
          <url>https://downloads.example.com/plotter-5.0.tar.gz</url>
        </reference>
      </externalReferences>
    </component>
    <component bom-ref="pkg:generic/tidewater/radio@v2.1-lib" type="library">
      <group>tidewater</group>
      <name>radio</name>
      <version>v2.1-lib</version>
      <purl>pkg:generic/tidewater/radio@v2.1-lib</purl>
      <externalReferences>
        <reference type="distribution">
          <url>https://gitlab.example.com/api/v4/projects/tidewater%2Fradio/jobs/artifacts/v2.1/download?job=armv7</url>
        </reference>
      </externalReferences>
    </component>
    <component bom-ref="pkg:generic/kestrel/mock-serial@v0.9-RC1" type="library">
      <group>kestrel</group>
      <name>mock-serial</name>
      <version>v0.9-RC1</version>
      <scope>excluded</scope>
      <purl>pkg:generic/kestrel/mock-serial@v0.9-RC1</purl>
      <properties>
        <property name="manifest2sbom:stand-in:usage">excluded</property>
      </properties>
    </component>
  </components>
  <dependencies>
    <dependency ref="pkg:generic/tidewater/gauge-panel@v2.3.0">
      <dependency ref="pkg:github/tidewater/dials@v1.4.2"></dependency>
      <dependency ref="pkg:generic/tidewater/modbus-link"></dependency>
      <dependency ref="pkg:generic/tidewater/themes@dev-night"></dependency>
      <dependency ref="pkg:generic/kestrel/crc@4be91c07"></dependency>
      <dependency ref="pkg:generic/kestrel/plotter@v5.0-lib"></dependency>
      <dependency ref="pkg:generic/tidewater/radio@v2.1-lib"></dependency>
      <dependency ref="pkg:generic/kestrel/mock-serial@v0.9-RC1"></dependency>
    </dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>incomplete</aggregate>
      <assemblies>
        <assembly ref="pkg:generic/tidewater/gauge-panel@v2.3.0"></assembly>
      </assemblies>
    </composition>
    <composition>
      <aggregate>complete</aggregate>
      <dependencies>
        <dependency ref="pkg:generic/tidewater/gauge-panel@v2.3.0"></dependency>
      </dependencies>
    </composition>
    <composition>
      <aggregate>unknown</aggregate>
      <dependencies>
        <dependency ref="pkg:github/tidewater/dials@v1.4.2"></dependency>
        <dependency ref="pkg:generic/tidewater/modbus-link"></dependency>
        <dependency ref="pkg:generic/tidewater/themes@dev-night"></dependency>
        <dependency ref="pkg:generic/kestrel/crc@4be91c07"></dependency>
        <dependency ref="pkg:generic/kestrel/plotter@v5.0-lib"></dependency>
        <dependency ref="pkg:generic/tidewater/radio@v2.1-lib"></dependency>
        <dependency ref="pkg:generic/kestrel/mock-serial@v0.9-RC1"></dependency>
      </dependencies>
    </composition>
  </compositions>
</bom>
