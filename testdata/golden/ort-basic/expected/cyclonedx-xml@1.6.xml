<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:664fd98e-fea6-5a9e-9858-3d6892b18ff8" version="1">
  <metadata>
    <timestamp>2025-03-04T10:00:00.12Z</timestamp>
    <tools>
      <components>
        <component type="application">
          <name>ORT</name>
          <version>90.0.0</version>
        </component>
        <component type="application">
          <name>manifest2sbom</name>
          <version>devel</version>
        </component>
      </components>
    </tools>
    <component bom-ref="Maven:com.example.shop:api:2.1.0" type="application">
      <group>com.example.shop</group>
      <name>api</name>
      <version>2.1.0</version>
      <licenses>
        <license acknowledgement="declared">
          <id>MIT</id>
        </license>
      </licenses>
      <purl>pkg:maven/com.example.shop/api@2.1.0</purl>
      <externalReferences>
        <reference type="vcs">
          <url>https://git.example.com/shop.git</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;https://git.example.com/shop.git&#34;,&#34;revision&#34;:&#34;1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6&#34;,&#34;path&#34;:&#34;api&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;Maven:com.example.shop:model:2.1.0&#34;,&#34;scope&#34;:&#34;compile&#34;,&#34;class&#34;:&#34;runtime&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;Maven:com.example:rig:0.9&#34;,&#34;scope&#34;:&#34;it&#34;,&#34;class&#34;:&#34;test&#34;}</property>
        <property name="manifest2sbom:manifest">api/pom.xml</property>
      </properties>
    </component>
  </metadata>
  <components>
    <component bom-ref="Maven:com.example.shop:model:2.1.0" type="application">
      <group>com.example.shop</group>
      <name>model</name>
      <version>2.1.0</version>
      <licenses>
        <license acknowledgement="declared">
          <id>MIT</id>
        </license>
      </licenses>
      <purl>pkg:maven/com.example.shop/model@2.1.0</purl>
      <externalReferences>
        <reference type="vcs">
          <url>https://git.example.com/shop.git</url>
        </reference>
      </externalReferences>
      <properties>
        <property name="manifest2sbom:vcs">{&#34;type&#34;:&#34;git&#34;,&#34;url&#34;:&#34;https://git.example.com/shop.git&#34;,&#34;revision&#34;:&#34;1d2c3b4a5968778695a4b3c2d1e0f1a2b3c4d5e6&#34;,&#34;path&#34;:&#34;model&#34;}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;Maven:com.example:money:1.4&#34;,&#34;scope&#34;:&#34;compile&#34;,&#34;class&#34;:&#34;runtime&#34;}</property>
        <property name="manifest2sbom:manifest">model/pom.xml</property>
      </properties>
    </component>
    <component bom-ref="Maven:com.example:money:1.4" type="library">
      <authors>
        <author>
          <name>Noor Haddad</name>
        </author>
      </authors>
      <group>com.example</group>
      <name>money</name>
      <version>1.4</version>
      <description>Amounts and currencies.</description>
      <hashes>
        <hash alg="SHA-1">8778695a4b3c2d1e0f1a2b3c4d5e61d2c3b4a596</hash>
      </hashes>
      <licenses>
        <expression acknowledgement="declared">EPL-2.0 OR LGPL-2.1-only</expression>
      </licenses>
      <purl>pkg:maven/com.example/money@1.4</purl>
      <externalReferences>
        <reference type="distribution">
          <url>https://repo.example.com/money-1.4.jar</url>
        </reference>
      </externalReferences>
    </component>
    <component bom-ref="Maven:com.example:rig:0.9" type="library">
      <group>com.example</group>
      <name>rig</name>
      <version>0.9</version>
      <scope>excluded</scope>
      <licenses>
        <license acknowledgement="concluded">
          <id>ISC</id>
        </license>
      </licenses>
      <purl>pkg:maven/com.example/rig@0.9</purl>
    </component>
  </components>
  <dependencies>
    <dependency ref="Maven:com.example.shop:api:2.1.0">
      <dependency ref="Maven:com.example.shop:model:2.1.0"></dependency>
      <dependency ref="Maven:com.example:rig:0.9"></dependency>
    </dependency>
    <dependency ref="Maven:com.example.shop:model:2.1.0">
      <dependency ref="Maven:com.example:money:1.4"></dependency>
    </dependency>
    <dependency ref="Maven:com.example:money:1.4"></dependency>
    <dependency ref="Maven:com.example:rig:0.9"></dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>complete</aggregate>
      <dependencies>
        <dependency ref="Maven:com.example.shop:api:2.1.0"></dependency>
        <dependency ref="Maven:com.example.shop:model:2.1.0"></dependency>
        <dependency ref="Maven:com.example:money:1.4"></dependency>
        <dependency ref="Maven:com.example:rig:0.9"></dependency>
      </dependencies>
    </composition>
  </compositions>
</bom>
