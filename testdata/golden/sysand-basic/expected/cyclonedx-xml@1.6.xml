<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:f1fcc32f-9da0-55f2-bcef-0e5b084e6ba7" version="1">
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
    <component bom-ref="pkg:sysand/tidewater-labs/sea-glider@1.4.0" type="application">
      <supplier>
        <name>Tidewater Labs</name>
      </supplier>
      <authors>
        <author>
          <name>Ines Marlow</name>
          <email>ines@example.com</email>
        </author>
      </authors>
      <publisher>Tidewater Labs</publisher>
      <group>tidewater-labs</group>
      <name>Sea Glider</name>
      <version>1.4.0</version>
      <description>System model of an underwater glider.</description>
      <licenses>
        <expression acknowledgement="declared">Apache-2.0 OR LicenseRef-Tidewater</expression>
      </licenses>
      <purl>pkg:sysand/tidewater-labs/sea-glider@1.4.0</purl>
      <externalReferences>
        <reference type="website">
          <url>https://tidewater.example/glider</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="sysand:created">2026-02-03T09:00:00Z</property>
        <property name="sysand:metamodel">https://www.omg.org/spec/SysML/20250201</property>
        <property name="sysand:index:Glider">glider.sysml</property>
        <property name="manifest2sbom:stand-in:supplier.kind">{&#34;kind&#34;:&#34;organization&#34;,&#34;name&#34;:&#34;Tidewater Labs&#34;}</property>
        <property name="manifest2sbom:declaredLicenses">{&#34;expression&#34;:&#34;Apache-2.0 OR LicenseRef-Tidewater&#34;,&#34;texts&#34;:[{&#34;id&#34;:&#34;LicenseRef-Tidewater&#34;,&#34;text&#34;:&#34;Customers of Tidewater Labs may use this model under their contract.\n&#34;}]}</property>
        <property name="manifest2sbom:detectedLicenses">{&#34;expression&#34;:&#34;Apache-2.0&#34;,&#34;source&#34;:&#34;glider.sysml&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:sysand/tidewater-labs/buoyancy@2.1.0&#34;,&#34;constraint&#34;:&#34;=2.1.0&#34;,&#34;syntax&#34;:&#34;sysand&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/batteries&#34;,&#34;constraint&#34;:&#34;&gt;=0.3, &lt;0.6&#34;,&#34;syntax&#34;:&#34;sysand&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder&#34;,&#34;constraint&#34;:&#34;1.*&#34;,&#34;syntax&#34;:&#34;sysand&#34;}</property>
        <property name="manifest2sbom:manifest">.project.json</property>
      </properties>
      <components>
        <component type="file">
          <name>glider.sysml</name>
          <hashes>
            <hash alg="SHA-256">a51494b99544e928bf7acbe9b535710e4365dc0488dd61242792cc92bf8c5d24</hash>
          </hashes>
        </component>
      </components>
      <evidence>
        <licenses>
          <license>
            <id>Apache-2.0</id>
          </license>
        </licenses>
        <copyright>
          <text>Copyright 2026 Tidewater Labs</text>
        </copyright>
      </evidence>
      <tags>
        <tag>marine</tag>
      </tags>
    </component>
  </metadata>
  <components>
    <component bom-ref="pkg:sysand/tidewater-labs/buoyancy@2.1.0" type="library">
      <group>tidewater-labs</group>
      <name>buoyancy</name>
      <version>2.1.0</version>
      <purl>pkg:sysand/tidewater-labs/buoyancy@2.1.0</purl>
      <properties>
        <property name="manifest2sbom:unresolved">true</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/batteries" type="library">
      <name>batteries</name>
      <purl>pkg:generic/batteries</purl>
      <properties>
        <property name="manifest2sbom:identifiers">{&#34;type&#34;:&#34;iri&#34;,&#34;value&#34;:&#34;urn:kpar:batteries&#34;}</property>
        <property name="manifest2sbom:unresolved">true</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/sonar?download_url=https:%2F%2Fmodels.example.com%2Fsonar.kpar" type="library">
      <name>sonar</name>
      <purl>pkg:generic/sonar?download_url=https:%2F%2Fmodels.example.com%2Fsonar.kpar</purl>
      <externalReferences>
        <reference type="distribution">
          <url>https://models.example.com/sonar.kpar</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:identifiers">{&#34;type&#34;:&#34;iri&#34;,&#34;value&#34;:&#34;https://models.example.com/sonar.kpar&#34;}</property>
        <property name="manifest2sbom:unresolved">true</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder" type="library">
      <name>rudder</name>
      <purl>pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder</purl>
      <externalReferences>
        <reference type="vcs">
          <url>https://git.example.com/marine/rudder</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:identifiers">{&#34;type&#34;:&#34;iri&#34;,&#34;value&#34;:&#34;git+https://git.example.com/marine/rudder&#34;}</property>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;https://git.example.com/marine/rudder&#34;}</property>
        <property name="manifest2sbom:unresolved">true</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/Kernel%20Data%20Type%20Library@1.0.0" type="library">
      <name>Kernel Data Type Library</name>
      <version>1.0.0</version>
      <purl>pkg:generic/Kernel%20Data%20Type%20Library@1.0.0</purl>
      <externalReferences>
        <reference type="distribution">
          <url>https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:identifiers">{&#34;type&#34;:&#34;iri&#34;,&#34;value&#34;:&#34;https://www.omg.org/spec/KerML/20250201/Data-Type-Library.kpar&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/Kernel%20Semantic%20Library@1.0.0&#34;,&#34;constraint&#34;:&#34;1.0.0&#34;,&#34;syntax&#34;:&#34;sysand&#34;}</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/Kernel%20Semantic%20Library@1.0.0" type="library">
      <name>Kernel Semantic Library</name>
      <version>1.0.0</version>
      <purl>pkg:generic/Kernel%20Semantic%20Library@1.0.0</purl>
      <externalReferences>
        <reference type="distribution">
          <url>https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:identifiers">{&#34;type&#34;:&#34;iri&#34;,&#34;value&#34;:&#34;https://www.omg.org/spec/KerML/20250201/Semantic-Library.kpar&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/Kernel%20Data%20Type%20Library@1.0.0&#34;,&#34;constraint&#34;:&#34;1.0.0&#34;,&#34;syntax&#34;:&#34;sysand&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/Kernel%20Function%20Library@1.0.0&#34;,&#34;constraint&#34;:&#34;1.0.0&#34;,&#34;syntax&#34;:&#34;sysand&#34;}</property>
      </properties>
    </component>
    <component bom-ref="pkg:generic/Kernel%20Function%20Library@1.0.0" type="library">
      <name>Kernel Function Library</name>
      <version>1.0.0</version>
      <purl>pkg:generic/Kernel%20Function%20Library@1.0.0</purl>
      <externalReferences>
        <reference type="distribution">
          <url>https://www.omg.org/spec/KerML/20250201/Function-Library.kpar</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:identifiers">{&#34;type&#34;:&#34;iri&#34;,&#34;value&#34;:&#34;https://www.omg.org/spec/KerML/20250201/Function-Library.kpar&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/Kernel%20Semantic%20Library@1.0.0&#34;,&#34;constraint&#34;:&#34;1.0.0&#34;,&#34;syntax&#34;:&#34;sysand&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:generic/Kernel%20Data%20Type%20Library@1.0.0&#34;,&#34;constraint&#34;:&#34;1.0.0&#34;,&#34;syntax&#34;:&#34;sysand&#34;}</property>
      </properties>
    </component>
  </components>
  <dependencies>
    <dependency ref="pkg:sysand/tidewater-labs/sea-glider@1.4.0">
      <dependency ref="pkg:sysand/tidewater-labs/buoyancy@2.1.0"></dependency>
      <dependency ref="pkg:generic/batteries"></dependency>
      <dependency ref="pkg:generic/sonar?download_url=https:%2F%2Fmodels.example.com%2Fsonar.kpar"></dependency>
      <dependency ref="pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder"></dependency>
      <dependency ref="pkg:generic/Kernel%20Data%20Type%20Library@1.0.0"></dependency>
    </dependency>
    <dependency ref="pkg:generic/Kernel%20Data%20Type%20Library@1.0.0">
      <dependency ref="pkg:generic/Kernel%20Semantic%20Library@1.0.0"></dependency>
    </dependency>
    <dependency ref="pkg:generic/Kernel%20Semantic%20Library@1.0.0">
      <dependency ref="pkg:generic/Kernel%20Data%20Type%20Library@1.0.0"></dependency>
      <dependency ref="pkg:generic/Kernel%20Function%20Library@1.0.0"></dependency>
    </dependency>
    <dependency ref="pkg:generic/Kernel%20Function%20Library@1.0.0">
      <dependency ref="pkg:generic/Kernel%20Semantic%20Library@1.0.0"></dependency>
      <dependency ref="pkg:generic/Kernel%20Data%20Type%20Library@1.0.0"></dependency>
    </dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>incomplete</aggregate>
      <assemblies>
        <assembly ref="pkg:sysand/tidewater-labs/sea-glider@1.4.0"></assembly>
      </assemblies>
    </composition>
    <composition>
      <aggregate>complete</aggregate>
      <dependencies>
        <dependency ref="pkg:sysand/tidewater-labs/sea-glider@1.4.0"></dependency>
        <dependency ref="pkg:generic/Kernel%20Data%20Type%20Library@1.0.0"></dependency>
        <dependency ref="pkg:generic/Kernel%20Semantic%20Library@1.0.0"></dependency>
        <dependency ref="pkg:generic/Kernel%20Function%20Library@1.0.0"></dependency>
      </dependencies>
    </composition>
    <composition>
      <aggregate>unknown</aggregate>
      <dependencies>
        <dependency ref="pkg:sysand/tidewater-labs/buoyancy@2.1.0"></dependency>
        <dependency ref="pkg:generic/batteries"></dependency>
        <dependency ref="pkg:generic/sonar?download_url=https:%2F%2Fmodels.example.com%2Fsonar.kpar"></dependency>
        <dependency ref="pkg:generic/rudder?vcs_url=git%2Bhttps:%2F%2Fgit.example.com%2Fmarine%2Frudder"></dependency>
      </dependencies>
    </composition>
  </compositions>
</bom>
