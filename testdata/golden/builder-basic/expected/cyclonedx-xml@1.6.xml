<?xml version="1.0" encoding="UTF-8"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.6" serialNumber="urn:uuid:8c543233-5d0a-558d-8c06-f42589124731" version="1">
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
    <component bom-ref="pkg:generic/tide-gauge@2.4.0" type="application">
      <name>tide-gauge</name>
      <version>2.4.0</version>
      <description>Reads water levels from harbour sensors</description>
      <purl>pkg:generic/tide-gauge@2.4.0</purl>
      <properties>
        <property name="builder:language">java</property>
        <property name="builder:order">[&#34;wire&#34;,&#34;serial&#34;,&#34;junit5&#34;]</property>
        <property name="builder:section:vars">{&#34;wire_version&#34;:&#34;3.1.0&#34;}</property>
        <property name="builder:section:conflicts">{&#34;com.example.net:buffers&#34;:{&#34;action&#34;:&#34;newer&#34;,&#34;warn&#34;:false}}</property>
        <property name="builder:section:conditions">{&#34;files&#34;:{&#34;wire-codec-3.1.0.jar&#34;:{&#34;signature&#34;:&#34;warn&#34;}}}</property>
        <property name="builder:section:package">{&#34;entry_point&#34;:&#34;com.example.tide.Main&#34;,&#34;fat_jar&#34;:true}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:maven/com.example.net/wire-codec@3.1.0&#34;,&#34;scope&#34;:&#34;compile&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;builder:key&#34;,&#34;value&#34;:&#34;wire&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:maven/com.example.net/wire-codec@3.1.0&#34;,&#34;scope&#34;:&#34;test&#34;,&#34;class&#34;:&#34;test&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;builder:key&#34;,&#34;value&#34;:&#34;wire&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:maven/com.example.net/wire-codec@3.1.0&#34;,&#34;scope&#34;:&#34;package&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;builder:key&#34;,&#34;value&#34;:&#34;wire&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64&#34;,&#34;scope&#34;:&#34;package&#34;,&#34;class&#34;:&#34;runtime&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;builder:key&#34;,&#34;value&#34;:&#34;serial&#34;},{&#34;name&#34;:&#34;builder:ignore_transients&#34;,&#34;value&#34;:&#34;true&#34;}]}</property>
        <property name="manifest2sbom:edges">{&#34;to&#34;:&#34;pkg:maven/org.example.testing/console-runner@1.7.0&#34;,&#34;scope&#34;:&#34;test&#34;,&#34;class&#34;:&#34;test&#34;,&#34;labels&#34;:[{&#34;name&#34;:&#34;builder:key&#34;,&#34;value&#34;:&#34;junit5&#34;}]}</property>
        <property name="manifest2sbom:manifest">project.yaml</property>
      </properties>
    </component>
  </metadata>
  <components>
    <component bom-ref="pkg:maven/com.example.net/wire-codec@3.1.0" type="library">
      <group>com.example.net</group>
      <name>wire-codec</name>
      <version>3.1.0</version>
      <purl>pkg:maven/com.example.net/wire-codec@3.1.0</purl>
    </component>
    <component bom-ref="pkg:maven/org.example.testing/console-runner@1.7.0" type="library">
      <group>org.example.testing</group>
      <name>console-runner</name>
      <version>1.7.0</version>
      <scope>excluded</scope>
      <purl>pkg:maven/org.example.testing/console-runner@1.7.0</purl>
      <properties>
        <property name="manifest2sbom:stand-in:usage">excluded</property>
      </properties>
    </component>
    <component bom-ref="pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64" type="library">
      <group>com.example.io</group>
      <name>serial-port</name>
      <version>1.10</version>
      <purl>pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64</purl>
    </component>
  </components>
  <dependencies>
    <dependency ref="pkg:generic/tide-gauge@2.4.0">
      <dependency ref="pkg:maven/com.example.net/wire-codec@3.1.0"></dependency>
      <dependency ref="pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64"></dependency>
      <dependency ref="pkg:maven/org.example.testing/console-runner@1.7.0"></dependency>
    </dependency>
  </dependencies>
  <compositions>
    <composition>
      <aggregate>incomplete</aggregate>
      <assemblies>
        <assembly ref="pkg:generic/tide-gauge@2.4.0"></assembly>
      </assemblies>
    </composition>
    <composition>
      <aggregate>complete</aggregate>
      <dependencies>
        <dependency ref="pkg:generic/tide-gauge@2.4.0"></dependency>
      </dependencies>
    </composition>
    <composition>
      <aggregate>unknown</aggregate>
      <dependencies>
        <dependency ref="pkg:maven/com.example.net/wire-codec@3.1.0"></dependency>
        <dependency ref="pkg:maven/org.example.testing/console-runner@1.7.0"></dependency>
        <dependency ref="pkg:maven/com.example.io/serial-port@1.10?classifier=linux-arm64"></dependency>
      </dependencies>
    </composition>
  </compositions>
</bom>
